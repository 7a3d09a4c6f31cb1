package org.poolsweep.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poolsweep.design.Utilities;
import org.poolsweep.design.Utility;
import org.poolsweep.inference.Cloud;
import org.poolsweep.inference.Decoder;
import org.poolsweep.model.Model;
import org.poolsweep.model.Prior;
import org.poolsweep.model.Rng;
import org.poolsweep.model.TestResult;
import org.poolsweep.reference.Samples;
import org.poolsweep.simulation.Run;

/** Whole runs must give the same bits whichever kernels, and whichever vector width, a JVM has. */
class TwinsTest {
  static String fingerprint() {
    List<Integer> hashes = new ArrayList<>();
    for (Prior prior :
        List.of(Prior.uniform(70, 0.05), Prior.households(new int[] {4, 5, 4, 3}, 0.1, 0.4))) {
      Model model = new Model(prior, Samples.BY_SIZE);
      for (Utility utility :
          List.of(Utilities.information(), Utilities.auc(), Utilities.misclassification(0.9))) {
        Run run =
            Samples.experiment(model, Samples.greedy(utility), Decoder.SMC, 2500, 4, 3, 6)
                .run(1, 2);
        List<TestResult> results = run.cycles().get(0).results();
        Cloud cloud = Samples.belief(model, results, Samples.particles(500), 1).cloud();
        hashes.add(
            Double.hashCode(
                utility.of(
                    Samples.pools(Rng.of(1), prior.population(), 6, 6), cloud, model.assay())));
        run.cycles().forEach(cycle -> hashes.add(Arrays.hashCode(cycle.decoding().marginal())));
      }
    }
    return hashes.toString();
  }

  public static void main(String[] args) {
    System.out.println(Kernels.description() + "\n" + fingerprint());
  }

  @ParameterizedTest
  @CsvSource({
    "-Xss1m, scalar (start Java with --add-modules",
    "--add-modules=jdk.incubator.vector -XX:MaxVectorSize=32, ''"
  })
  void anotherJvmGivesTheSameBits(String options, String description) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(List.of(options.split(" ")));
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), TwinsTest.class.getName()));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    assertThat(output).contains(description).contains(fingerprint());
  }
}
