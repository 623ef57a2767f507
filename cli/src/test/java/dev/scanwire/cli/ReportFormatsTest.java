package dev.scanwire.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.scanwire.cli.report.Report;
import dev.scanwire.testkit.Tools;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The HTML page in a real browser, and CSV. */
class ReportFormatsTest {
  private static final String HOSTILE =
      "<img src=x onerror=document.title='run'>\"&amp;${body}.cubes";

  @TempDir Path folder;

  /** Loads a page in a frame, and gives what a script finds; {@code d} is the page's document. */
  private String inChromium(Path page, String script) throws IOException {
    Path driver =
        Files.writeString(
            folder.resolve("driver.html"),
            """
        <pre id=out></pre><iframe width=1200 src="%s" onload="look(this.contentDocument)"></iframe>
        <script>function look(d) { const say = (x) => out.append(x + '\\n'); %s }</script>
        """
                .formatted(page.getFileName(), script));
    String dom =
        Tools.succeed(
            folder,
            "chromium",
            "--headless",
            "--no-sandbox",
            "--disable-gpu",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--host-resolver-rules=MAP * ~NOTFOUND",
            "--allow-file-access-from-files",
            "--enable-logging=stderr",
            "--user-data-dir=" + folder.resolve("profile"),
            "--dump-dom",
            driver.toUri().toString());
    assertThat(dom).as("the console").doesNotContain(":CONSOLE");
    return dom.substring(dom.indexOf("<pre id=\"out\">") + 14, dom.indexOf("</pre>"));
  }

  @Test
  void theComparisonSortsDrawsAndKeepsANameAsText() throws IOException {
    Path page = folder.resolve("page.html");
    Path patterns = Files.copy(Invocation.SAMPLE, folder.resolve(HOSTILE));
    JsonNode result =
        Invocation.json(
            0,
            "compare",
            patterns,
            "--code fdr --code tsc --code linear --code golomb --html",
            page);
    List<JsonNode> codes = new ArrayList<>(List.of(result.get("uncompressed")));
    result.get("codes").forEach(codes::add);
    codes.sort(Comparator.comparingLong(code -> code.get("testerBits").asLong()));
    List<String> bySize = codes.stream().map(code -> code.get("code").asText()).toList();
    String seen =
        inChromium(
            page,
            """
        const names = () => [...d.querySelectorAll('td:first-child')].map((td) => td.textContent);
        const head = d.querySelectorAll('th button')[2];
        head.click(); say(names().join(' '));
        head.click(); say(names().reverse().join(' '));
        say(btoa(d.querySelector('h1').textContent) + ' ' + d.querySelectorAll('img').length);
        say([...d.querySelectorAll('svg')].filter((svg) => svg.getBBox().width > 100).length + ' figures');
        const pin = d.querySelector('[data-signal=bit_in]').getAttribute('d');
        say([...new Set(pin.match(/[0-9.]+(?=h)/g))].sort().join(' '));
        say(d.defaultView.performance.getEntriesByType('resource').length + ' requests');
        """);
    assertThat(seen.lines())
        .containsExactly(
            String.join(" ", bySize),
            String.join(" ", bySize),
            Base64.getEncoder().encodeToString(HOSTILE.getBytes(StandardCharsets.UTF_8)) + " 0",
            "8 figures",
            "38.0 48.0 58.0",
            "0 requests");
    assertThat(Files.readString(page)).doesNotContain("://");
  }

  @Test
  void aFailedCosimulationShowsTheCyclesAroundItsFinding() throws IOException {
    Path page = folder.resolve("page.html");
    JsonNode result =
        Invocation.json(
            1, "cosim", Invocation.SAMPLE, "--code fdr --inject symbol:900 --html", page);
    long cycle = result.get("findings").get(0).get("cycle").asLong();
    assertThat(inChromium(page, "say(d.body.innerText); say(d.querySelector('svg').textContent);"))
        .contains(
            "\nfail\n",
            "wrong-load in cycle " + cycle,
            "around the first finding",
            "\n" + cycle / 8 * 8 + "\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"X", "1", "0000"})
  void aTinySetHasAPageToo(String cube) throws IOException {
    Path page = folder.resolve("page.html");
    Invocation.json(
        0,
        "compare",
        Files.writeString(folder.resolve("tiny.cubes"), cube + "\n"),
        "--code fdr --html",
        page);
    assertThat(Files.readString(page).replaceAll("base64,[^\"]*", ""))
        .doesNotContain("NaN", "Infinity");
  }

  @Test
  void csvHasATablesRowsAsPlainNumbers() {
    List<String> lines =
        Invocation.of("compare", Invocation.SAMPLE, "--code geometric:n=8,memories=2 --csv")
            .out()
            .lines()
            .toList();
    assertThat(lines).hasSize(3);
    assertThat(lines.get(0))
        .startsWith("code,symbols,testerBits,compressionPercent,ateCycles,seconds,");
    assertThat(lines.get(1)).startsWith("uncompressed,39766,39766,0,39884,0.0019942,");
    assertThat(lines.get(2)).startsWith("\"geometric:memories=2,n=8\",").endsWith(",pass");
    assertThat(
            Invocation.of(
                    "cosim", Invocation.SAMPLE, "--code fdr --sweep --ratios 2,4 --fifos 1 --csv")
                .out()
                .lines())
        .hasSize(3);
    assertThat(Invocation.of("inspect", Invocation.SAMPLE, "--csv").out().lines()).hasSize(2);
    assertThat(Invocation.of("inspect", Invocation.SAMPLE, "--csv --json").exit()).isEqualTo(2);
  }

  @Test
  void aNameIsNoFormulaInCsv() {
    StringWriter text = new StringWriter();
    new Report()
        .put("a", "=cmd|\"x\",1")
        .put("b", " @sum")
        .put("c", -1.5)
        .put("d", "two\nlines")
        .writeCsv(new PrintWriter(text));
    assertThat(text)
        .hasToString("a,b,c,d%n\"'=cmd|\"\"x\"\",1\",' @sum,-1.5,\"two\nlines\"%n".formatted());
  }
}
