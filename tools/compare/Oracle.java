import java.io.BufferedReader;
import java.io.File;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.semanticweb.HermiT.Configuration;
import org.semanticweb.HermiT.Reasoner;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.functional.parser.OWLFunctionalSyntaxOWLParser;
import org.semanticweb.owlapi.io.FileDocumentSource;
import org.semanticweb.owlapi.model.*;

/**
 * Answers one request a line: the wanted parts, an ontology file and any conclusion files, between
 * tabs. Each line of the answer starts with its part, and "end" follows the last.
 */
public class Oracle {
  static final PrintStream out = new PrintStream(System.out, false, StandardCharsets.UTF_8);
  static final OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
  static volatile Reasoner running;

  public static void main(String[] arguments) throws Exception {
    long limit = Long.parseLong(arguments[0]);
    System.setOut(System.err);
    var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line; (line = in.readLine()) != null; ) {
      List<String> request = Arrays.asList(line.split("\t"));
      var answer = new StringBuilder();
      var worker = new Thread(null, () -> answerOrFail(request, answer), "hermit", 64 << 20);
      worker.setDaemon(true);
      worker.start();
      worker.join(limit);
      boolean late = worker.isAlive();
      for (int attempt = 0; attempt < 40 && worker.isAlive(); attempt++) {
        if (running != null) running.interrupt();
        worker.join(50);
      }
      if (worker.isAlive()) System.exit(1);
      out.println((late ? "failed\tout of time\n" : answer) + "end");
      out.flush();
    }
  }

  static void answerOrFail(List<String> request, StringBuilder answer) {
    try {
      answer(request, answer);
    } catch (Throwable error) {
      answer.append("failed\t" + error.getClass().getSimpleName() + "\n");
    } finally {
      List.copyOf(manager.getOntologies()).forEach(manager::removeOntology);
    }
  }

  static OWLOntology load(String path) throws Exception {
    var ontology = manager.createOntology();
    var source = new FileDocumentSource(new File(path));
    new OWLFunctionalSyntaxOWLParser().parse(source, ontology, new OWLOntologyLoaderConfiguration());
    return ontology;
  }

  static void answer(List<String> request, StringBuilder answer) throws Exception {
    var ontology = load(request.get(1));
    var configuration = new Configuration();
    configuration.ignoreUnsupportedDatatypes = true;
    var reasoner = running = new Reasoner(configuration, ontology);
    boolean consistent = reasoner.isConsistent();
    answer.append("verdict\t" + (consistent ? "consistent" : "inconsistent") + "\n");
    if (!consistent) return;
    String parts = request.get(0);
    for (var sub : ontology.getClassesInSignature()) {
      if (sub.isBuiltIn() || !parts.contains("unsatisfiable")) continue;
      if (!reasoner.isSatisfiable(sub)) answer.append("unsatisfiable\t" + sub.getIRI() + "\n");
    }
    for (var sub : ontology.getClassesInSignature()) {
      if (sub.isBuiltIn() || !parts.contains("taxonomy") || !reasoner.isSatisfiable(sub)) continue;
      link(answer, "taxonomy", sub, reasoner.getEquivalentClasses(sub));
      link(answer, "taxonomy", sub, reasoner.getSuperClasses(sub, true).getFlattened());
    }
    for (var individual : ontology.getIndividualsInSignature()) {
      if (!parts.contains("realization")) continue;
      reasoner.classifyClasses();
      link(answer, "realization", individual, types(reasoner, individual));
    }
    for (int index = 2; index < request.size(); index++) {
      boolean follows = reasoner.isEntailed(load(request.get(index)).getLogicalAxioms());
      answer.append("entails\t" + (index - 2) + "\t" + (follows ? "yes" : "no") + "\n");
    }
  }

  /**
   * HermiT's realization claims types that reach an individual through an equality that it merely
   * chose, so in a small ontology each is asked for singly. It also calls some indirect ones direct.
   */
  static Set<OWLClass> types(Reasoner reasoner, OWLNamedIndividual individual) {
    var ontology = reasoner.getRootOntology();
    var factory = manager.getOWLDataFactory();
    var itself = factory.getOWLObjectOneOf(individual);
    var types = new HashSet<>(ontology.getClassesInSignature());
    if (ontology.getLogicalAxiomCount() > 100) {
      types.retainAll(reasoner.getTypes(individual, false).getFlattened());
    } else {
      types.removeIf(
          type ->
              reasoner.isSatisfiable(
                  factory.getOWLObjectIntersectionOf(itself, type.getObjectComplementOf())));
    }
    for (var type : List.copyOf(types)) {
      types.removeAll(reasoner.getSuperClasses(type, false).getFlattened());
    }
    return types;
  }

  static void link(StringBuilder answer, String part, OWLEntity from, Iterable<OWLClass> classes) {
    for (var to : classes) {
      if (to.isBuiltIn() || to.equals(from)) continue;
      answer.append(part + "\t" + from.getIRI() + "\t" + to.getIRI() + "\n");
    }
  }
}
