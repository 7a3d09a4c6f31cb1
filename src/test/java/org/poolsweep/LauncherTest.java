package org.poolsweep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher in a checkout, with stand-ins for Maven and Java. */
@Timeout(120)
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir Path home;

  @Test
  void aRebuildKeepsTheJarOfARunningCommandAndOnlyThat() throws Exception {
    Files.copy(Path.of("poolsweep"), home.resolve("poolsweep"));
    Files.createDirectories(home.resolve("src/main"));
    Files.createDirectories(home.resolve("bin"));
    Files.createDirectories(home.resolve("jobs"));
    script(
        "mvn",
        """
        mkdir -p target/lib && touch target/poolsweep.jar target/lib/commons-math3.jar
        echo "$PWD/pom.xml" >target/spark.classpath
        """);
    script("java", "echo \"${CLASSPATH%%:*}\" && exec cat");

    Process running = launch("first");
    Path used = jarOf(running);
    Path ended = finish(launch("second"));
    finish(launch("third"));
    assertThat(used).exists();
    assertThat(ended).doesNotExist();

    running.getOutputStream().close();
    running.waitFor();
    finish(launch("fourth"));
    assertThat(used).doesNotExist();
  }

  private void script(String name, String text) throws IOException {
    Path file = Files.writeString(home.resolve("bin/" + name), "#!/bin/sh\n" + text);
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  /** Starts a command on changed sources. It runs until its input is closed. */
  private Process launch(String source) throws IOException {
    Files.writeString(home.resolve("pom.xml"), source);
    ProcessBuilder builder = new ProcessBuilder("bash", home + "/poolsweep", "decode");
    builder.environment().keySet().removeIf(name -> name.startsWith("POOLSWEEP_"));
    builder.environment().put("JAVA_HOME", home.toString());
    builder.environment().put("PATH", home + "/bin:" + System.getenv("PATH"));
    return builder.start();
  }

  private static Path jarOf(Process process) throws IOException {
    Path jar = Path.of(process.inputReader(UTF_8).readLine());
    assertThat(jar).exists();
    return jar;
  }

  private static Path finish(Process process) throws Exception {
    Path jar = jarOf(process);
    process.getOutputStream().close();
    assertThat(process.waitFor()).isZero();
    return jar;
  }
}
