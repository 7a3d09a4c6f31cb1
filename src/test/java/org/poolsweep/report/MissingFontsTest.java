package org.poolsweep.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.poolsweep.study.InventedResults;

/** Java reads its fonts once, so each case runs in a JVM of its own. */
@EnabledOnOs(OS.LINUX)
class MissingFontsTest {
  @TempDir Path home;

  @Test
  void withoutFontsTheTablesAreWrittenAndTheWarningSaysWhatToInstall() throws Exception {
    Path noFonts = Files.writeString(home.resolve("fonts.conf"), "<fontconfig/>");

    assertThat(renderWith("FONTCONFIG_FILE", noFonts.toString()))
        .contains("files: [explore.html, report.html]", "warning: No figures", "fonts-dejavu-core")
        .contains("<td>g-mimax</td>", "class=\"notice\">No figures");
  }

  @Test
  void aDisplayIsNotNeededEvenIfOneIsNamed() throws Exception {
    assertThat(renderWith("DISPLAY", "not a display"))
        .contains("figures/main-frontier.png")
        .doesNotContain("warning:");
  }

  private String renderWith(String variable, String value) throws Exception {
    ProcessBuilder java =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-Duser.home=" + home,
            "-cp",
            System.getProperty("java.class.path"),
            Child.class.getName());
    java.environment().put(variable, value);
    Process process = java.redirectErrorStream(true).start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(printed).isZero();
    return printed;
  }

  static final class Child {
    private Child() {}

    public static void main(String[] args) {
      Report.Output output = Report.render(new InventedResults().by("cycles", 1).results());
      System.out.println("files: " + output.files().keySet());
      output.warnings().forEach(warning -> System.out.println("warning: " + warning));
      System.out.println(
          new String(output.files().getOrDefault("report.html", new byte[0]), UTF_8));
    }
  }
}
