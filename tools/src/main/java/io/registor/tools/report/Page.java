package io.registor.tools.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes {@code index.html}, which needs no other file, and each section's CSV and SVG files. */
public final class Page {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <title>Registor experiments</title>
      <style>
      body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 62rem; margin: 2rem auto; padding: 0 1rem }
      h2 { margin-top: 2.5rem; border-top: 1px solid #ccc; padding-top: 1rem }
      p { max-width: 48rem; overflow-wrap: anywhere }
      nav a, .files a { margin-right: 1em }
      svg { display: block; max-width: 100%; height: auto; margin: 1rem 0 }
      .table { overflow-x: auto }
      table { border-collapse: collapse; font-size: 13px }
      th, td { padding: 2px 10px; text-align: left; border-bottom: 1px solid #e4e4e4; white-space: pre }
      th { background: #f4f4f4; white-space: normal; vertical-align: bottom }
      .number { text-align: right; font-variant-numeric: tabular-nums }
      </style>
      </head>
      <body>
      <h1>Registor experiments</h1>
      """;

  private Page() {}

  /** Files of the same names are replaced, and others left alone. */
  public static void write(Path folder, String preface, List<Section> sections) throws IOException {
    StringBuilder html = new StringBuilder(HEAD).append(paragraph(preface)).append("<nav>");
    for (Section section : sections) {
      html.append(link("#" + section.name(), section.name()));
    }
    html.append("</nav>\n");
    for (Section section : sections) {
      html.append(write(folder, section));
    }
    Files.writeString(folder.resolve("index.html"), html.append("</body>\n</html>\n"));
  }

  private static String write(Path folder, Section section) throws IOException {
    StringBuilder html =
        new StringBuilder(
            "<h2 id=\"%s\">%s</h2>\n".formatted(section.name(), Markup.escape(section.title())));
    section.paragraphs().forEach(text -> html.append(paragraph(text)));
    StringBuilder files =
        new StringBuilder(save(folder, section.name() + ".csv", section.table().csv()));
    int number = 1;
    for (Chart chart : section.charts()) {
      String svg = chart.svg();
      html.append(svg);
      files.append(save(folder, section.name() + (number == 1 ? "" : "-" + number) + ".svg", svg));
      number++;
    }
    return html
        + "<div class=\"table\">"
        + section.table().html()
        + "</div>\n<p class=\"files\">"
        + files
        + "</p>\n";
  }

  /** Returns a link to it. */
  private static String save(Path folder, String name, String content) throws IOException {
    Files.writeString(folder.resolve(name), content);
    return link(name, name);
  }

  private static String link(String target, String text) {
    return "<a href=\"%s\">%s</a> ".formatted(target, text);
  }

  private static String paragraph(String text) {
    return "<p>" + Markup.escape(text) + "</p>\n";
  }
}
