package org.poolsweep.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.poolsweep.study.InventedResults.keep;
import static org.poolsweep.study.InventedResults.set;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.poolsweep.study.InventedResults;
import org.poolsweep.study.ResultTable;
import org.poolsweep.study.Results;
import org.poolsweep.study.Study;
import org.w3c.dom.NodeList;

class ReportTest {
  private final Results small =
      new InventedResults().by("cycles", 1).by("policy", "random", "g-mimax").results();

  @Test
  void everyKindOfPanelIsDrawnAsSvgAndPng() throws Exception {
    Report.Output output =
        Report.render(
            new InventedResults().by("cycles", 1).by("assumed_prevalence", 0.05, 0.08).results());

    assertThat(output.warnings()).isEmpty();
    assertThat(output.files()).hasSize(10);
    for (String kind : List.of("frontier", "robustness", "loss", "paired")) {
      byte[] svg = file(output, "figures/main-" + kind + ".svg");
      assertThat(texts(svg)).anyMatch(text -> text.contains("1,200 runs"));
      assertThat(svg.length).isLessThan(30_000);
      assertThat(png(output, kind).getWidth()).isEqualTo(1440);
    }
    assertThat(pixels(png(output, "frontier"))).as("G-MIMAX's blue").contains(0xFF0072B2);
    assertThat(pixels(png(output, "loss"))).as("the largest gain").contains(0xFF2166AC);
  }

  @Test
  void thePageHoldsItsTablesAndFiguresAndLoadsNothing() {
    String html = html(Report.render(small));

    assertThat(html)
        .contains("<td>tests_per_cycle</td><td>8</td>", "0.0000&#10;[-0.0050, +0.0050]")
        .doesNotContain("<script", "url(", "@import");
    assertThat(Pattern.compile("(?:src|href)=\"([^\"]*)").matcher(html).results())
        .extracting(match -> match.group(1))
        .allMatch(
            link -> link.startsWith("data:") || link.startsWith("#") || link.equals("explore.html"))
        .filteredOn(link -> link.startsWith("data:image/svg+xml"))
        .hasSize(3);
  }

  @Test
  void usersNamesStayText() throws Exception {
    String name = "<b>\"a\" & {{b}}";
    Results base = new InventedResults().by("cycles", 1).by("policy", name, "bell\007").results();
    Study study = InventedResults.study("../" + name, name, 1, List.of("s0", "s1"), null);
    Report.Output output =
        Report.render(
            InventedResults.of(
                name,
                List.of(study),
                base.table("scenarios"),
                base.table("frontier"),
                base.table("summary"),
                base.table("paired")));

    assertThat(html(output))
        .doesNotContain("<b>")
        .contains("<h2>&lt;b&gt;&quot;a&quot; &amp; {{b}}");
    assertThat(output.files().keySet()).allMatch(p -> p.matches("(figures/)?[a-z-]+\\.[a-z]+"));
    assertThat(texts(file(output, "figures/b-a-b-frontier.svg"))).contains(name, "bell ");
  }

  @Test
  void outputDependsOnNeitherRowOrderNorLocale() {
    Report.Output first = Report.render(small);
    Locale locale = Locale.getDefault();
    try {
      Locale.setDefault(Locale.GERMANY);
      Report.Output second =
          Report.render(
              InventedResults.of(
                  small.name(),
                  small.studies(),
                  shuffled(small.table("scenarios")),
                  shuffled(small.table("frontier")),
                  shuffled(small.table("summary")),
                  shuffled(small.table("paired"))));

      assertThat(second.files()).containsExactlyEntriesOf(first.files());
    } finally {
      Locale.setDefault(locale);
    }
  }

  @Test
  void aFigureThatTwoExperimentsShareIsDrawnOnceAndLinked() {
    Study again = InventedResults.study("again", "Again", 1, List.of("s0", "s1"), null);
    Report.Output output = Report.render(with(List.of(again, small.studies().get(0))));

    assertThat(output.files().keySet()).noneMatch(path -> path.contains("again"));
    assertThat(html(output)).contains("href=\"#main-frontier\"", "id=\"main-frontier\"");
  }

  @Test
  void experimentsWhoseNamesLookAlikeDoNotOverwriteEachOther() {
    Report.Output output =
        Report.render(
            with(
                List.of(
                    InventedResults.study("a b", "", 1, List.of("s0"), null),
                    InventedResults.study("A-B", "", 1, List.of("s1"), null))));

    assertThat(output.files())
        .containsKeys("figures/a-b-frontier.svg", "figures/a-b-frontier_2.svg");
  }

  @Test
  void partialTablesAreDrawnAsFarAsTheyGo() throws Exception {
    Results full =
        new InventedResults()
            .by("cycles", 3)
            .by("policy", "random", "dorfman", "g-mimax", "mine")
            .results();
    ResultTable summary = keep(full.table("summary"), row -> !row.text("scenario_id").equals("s3"));
    summary = set(summary, row -> row.text("scenario_id").equals("s1"), "runs", 1);
    summary = set(summary, row -> true, "lbp_oscillating", null);
    ResultTable frontier = set(full.table("frontier"), row -> true, "sensitivity_se", null);
    frontier = set(frontier, row -> row.count("cycle") == 1, "specificity", null);
    frontier = set(frontier, row -> row.text("scenario_id").equals("s2"), "sensitivity", null);
    ResultTable paired = set(full.table("paired"), row -> true, "low", null);
    paired = set(paired, row -> row.text("metric").equals("error"), "difference", null);

    Report.Output output =
        Report.render(
            InventedResults.of(
                "x", full.studies(), full.table("scenarios"), frontier, summary, paired));

    assertThat(html(output))
        .contains("No runs yet for 1 of 4 scenarios", "1 of 3 scenarios (no estimate")
        .doesNotContain("NaN<", ">null");
    assertThat(texts(file(output, "figures/main-frontier.svg")))
        .contains("Random", "Dorfman")
        .doesNotContain("G-MIMAX", "mine")
        .anyMatch(text -> text.contains("1 to 1,200 runs"));
    assertThat(output.files().keySet())
        .filteredOn(path -> path.endsWith(".svg"))
        .hasSize(5)
        .allSatisfy(path -> assertThat(file(output, path)).asString(UTF_8).doesNotContain("NaN"));
  }

  @Test
  void withoutAnyRunsThereIsStillAPage() {
    ResultTable none = new ResultTable(List.of(), List.of());
    Report.Output output =
        Report.render(
            InventedResults.of("x", small.studies(), small.table("scenarios"), none, none, none));

    assertThat(output.files()).containsOnlyKeys("report.html", "explore.html");
    assertThat(html(output)).contains("No runs yet for 2 of 2 scenarios");
  }

  private Results with(List<Study> studies) {
    return InventedResults.of(
        "x",
        studies,
        small.table("scenarios"),
        small.table("frontier"),
        small.table("summary"),
        small.table("paired"));
  }

  private static ResultTable shuffled(ResultTable table) {
    var rows = new ArrayList<>(table.rows());
    Collections.shuffle(rows, new Random(1));
    return new ResultTable(table.columns(), rows);
  }

  private static byte[] file(Report.Output output, String path) {
    return Objects.requireNonNull(output.files().get(path), path);
  }

  private static String html(Report.Output output) {
    return new String(file(output, "report.html"), UTF_8);
  }

  private static BufferedImage png(Report.Output output, String kind) throws Exception {
    return ImageIO.read(new ByteArrayInputStream(file(output, "figures/main-" + kind + ".png")));
  }

  private static int[] pixels(BufferedImage image) {
    int width = image.getWidth();
    return Arrays.stream(image.getRGB(0, 0, width, image.getHeight(), null, 0, width))
        .distinct()
        .toArray();
  }

  private static List<String> texts(byte[] svg) throws Exception {
    NodeList texts =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(svg))
            .getElementsByTagName("text");
    return IntStream.range(0, texts.getLength())
        .mapToObj(i -> texts.item(i).getTextContent())
        .toList();
  }
}
