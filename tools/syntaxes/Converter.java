import java.io.BufferedReader;
import java.io.File;
import java.io.FileOutputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.*;
import org.semanticweb.owlapi.io.FileDocumentSource;
import org.semanticweb.owlapi.model.*;

/**
 * Converts one file a line: its path, its syntax, the new path and the new syntax, between tabs.
 * The answer is "done", or what went wrong.
 */
public class Converter {
  public static void main(String[] arguments) throws Exception {
    var out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    System.setOut(System.err);
    var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    var manager = OWLManager.createOWLOntologyManager();
    // No import is fetched.
    manager.getIRIMappers().add((OWLOntologyIRIMapper) iri -> IRI.create(new File("absent")));
    for (String line; (line = in.readLine()) != null; ) {
      try {
        convert(manager, line.split("\t"));
        out.println("done");
      } catch (Exception | StackOverflowError error) {
        out.println(error.getClass().getSimpleName());
      } finally {
        manager.getOntologies().forEach(manager::removeOntology);
      }
    }
  }

  static void convert(OWLOntologyManager manager, String[] request) throws Exception {
    var source = new FileDocumentSource(new File(request[0]), format(request[1]), null);
    var configuration =
        new OWLOntologyLoaderConfiguration()
            .setMissingImportHandlingStrategy(MissingImportHandlingStrategy.SILENT);
    var ontology = manager.loadOntologyFromOntologyDocument(source, configuration);
    OWLDocumentFormat from = manager.getOntologyFormat(ontology), to = format(request[3]);
    if (from.isPrefixOWLOntologyFormat() && to.isPrefixOWLOntologyFormat()) {
      to.asPrefixOWLOntologyFormat().copyPrefixesFrom(from.asPrefixOWLOntologyFormat());
    }
    try (var file = new FileOutputStream(request[2])) {
      manager.saveOntology(ontology, to, file);
    }
  }

  static OWLDocumentFormat format(String name) {
    switch (name) {
      case "ofn":
        return new FunctionalSyntaxDocumentFormat();
      case "rdf":
        return new RDFXMLDocumentFormat();
      case "ttl":
        return new TurtleDocumentFormat();
      case "nt":
        return new NTriplesDocumentFormat();
      case "jsonld":
        return new RDFJsonLDDocumentFormat();
      case "owx":
        return new OWLXMLDocumentFormat();
      case "omn":
        return new ManchesterSyntaxDocumentFormat();
      case "obo":
        var obo = new OBODocumentFormat();
        obo.setParameter(OBODocumentFormat.VALIDATION, false);
        return obo;
      default:
        throw new IllegalArgumentException(name);
    }
  }
}
