<?xml version="1.0"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <description>Builds an owl:Ontology</description>
</project>
