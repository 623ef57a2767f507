package dev.scanwire.cli.html;

import dev.scanwire.hdl.write.Template;
import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.file.OutputFiles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/** A page, built from top to bottom. */
public final class Page {
  /** A table's cell; the column sorts by {@code key}, as numbers if all its keys are. */
  public record Cell(String text, Object key) {}

  private final String title;
  private final Markup body = new Markup();
  private boolean inSection;

  /** Starts a page about a file, with the command's verdict. */
  public Page(String heading, String fileName, boolean passed) {
    title = fileName + ": " + heading;
    body.open("header").open("div").leaf("p", "Scanwire · " + heading).leaf("h1", fileName).close();
    body.leaf("strong", passed ? "pass" : "fail", "class", passed ? "pass" : "fail").close();
  }

  /** Adds a warning, set off from the rest. */
  public void warning(Warning warning) {
    body.leaf("p", "Warning (" + warning.kind() + "): " + warning.message(), "class", "warning");
  }

  /** Adds labelled lines. */
  public void facts(List<Map.Entry<String, String>> facts) {
    body.open("dl");
    facts.forEach(fact -> body.leaf("dt", fact.getKey()).leaf("dd", fact.getValue()));
    body.close();
  }

  /** Starts a section. Its figures stand side by side where there is room. */
  public void section(String heading, String note) {
    endSection();
    body.leaf("h2", heading).leaf("p", note, "class", "note").open("section");
    inSection = true;
  }

  private void endSection() {
    if (inSection) {
      body.close();
    }
    inSection = false;
  }

  public void table(List<String> heads, List<List<Cell>> rows) {
    body.open("div", "class", "wide").open("table").open("thead").open("tr");
    heads.forEach(head -> body.open("th", "scope", "col").leaf("button", head).close());
    body.close().close().open("tbody");
    for (List<Cell> row : rows) {
      body.open("tr");
      row.forEach(cell -> body.leaf("td", cell.text, "data-key", cell.key));
      body.close();
    }
    body.close().close().close();
  }

  public void add(Figure figure) {
    body.open("figure", "class", figure.width() > Plot.WIDTH * 2 ? "wide" : "")
        .leaf("figcaption", figure.caption());
    body.open(
        "svg",
        "viewBox",
        "0 0 " + figure.width() + " " + figure.height(),
        "role",
        "img",
        "aria-label",
        figure.caption());
    figure.draw(body);
    body.close().close();
  }

  /** Ends the page, and writes it whole or not at all. */
  public void write(Path file) {
    endSection();
    String script = Template.load(Page.class, "page.js");
    String text =
        Template.fill(
            Template.load(Page.class, "page.html"),
            Map.of(
                "title",
                new Markup().text(title),
                "style",
                Template.load(Page.class, "page.css"),
                "script",
                script,
                "scriptHash",
                hash(script),
                "body",
                body));
    OutputFiles.write(file, OutputFiles.text(out -> out.write(text)));
  }

  private static String hash(String script) {
    try {
      return Base64.getEncoder()
          .encodeToString(
              MessageDigest.getInstance("SHA-256").digest(script.getBytes(StandardCharsets.UTF_8)));
    } catch (java.security.NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
