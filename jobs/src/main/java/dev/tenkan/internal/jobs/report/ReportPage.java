package dev.tenkan.internal.jobs.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenkan.internal.jobs.result.Page;
import dev.tenkan.internal.jobs.result.StoredTables;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Base64;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.codec.digest.DigestUtils;

/** One HTML file that holds its data, its styles and its scripts, and may load nothing else. */
public final class ReportPage {
  private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";

  /** In the order in which they need each other. */
  static final List<String> SCRIPTS =
      List.of(
          "base.js",
          "table.js",
          "chart.js",
          "view.js",
          "headline.js",
          "limits.js",
          "yesterday.js",
          "risk.js",
          "stress.js",
          "book.js",
          "action.js",
          "focus.js",
          "problems.js",
          "bonds.js",
          "backtest.js",
          "studies.js",
          "papers.js",
          "page.js");

  private ReportPage() {}

  /** The morning's page. */
  public static Page ofRisk() {
    return page("report.html", "risk report", ReportData::of);
  }

  /** A study's own page, which is named after its job. */
  public static Page ofStudy(String job) {
    return page(
        job + ".html",
        job,
        (tables, date, warnings) -> ReportData.ofStudy(job, tables, date, warnings));
  }

  private interface Contents {
    ObjectNode of(StoredTables tables, LocalDate date, Consumer<String> warnings)
        throws IOException;
  }

  private static Page page(String file, String title, Contents contents) {
    return new Page() {
      @Override
      public String file() {
        return file;
      }

      @Override
      public String title() {
        return title;
      }

      @Override
      public String render(StoredTables tables, LocalDate date, Consumer<String> warnings)
          throws IOException {
        return ReportPage.render(contents.of(tables, date, warnings), title + ", " + date);
      }
    };
  }

  private static String render(ObjectNode json, String title) throws IOException {
    // No text of a user's can then end the element that holds it.
    String data = json.toString().replace("<", "\\u003c");
    StringBuilder script =
        new StringBuilder(
            "/*\n"
                + resource(D3 + "LICENSE")
                + "*/\n"
                + resource(D3 + "dist/d3.min.js")
                + ";\n(() => {\n'use strict';\n");
    for (String name : SCRIPTS) {
      script.append(resource(name));
    }
    script.append("})();\n");
    return resource("page.html")
        .formatted(
            Base64.getEncoder().encodeToString(DigestUtils.sha256(script.toString())),
            title,
            resource("page.css"),
            data,
            script);
  }

  /** A browser hashes a script with its line ends made plain. */
  static String resource(String name) throws IOException {
    try (InputStream in = ReportPage.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    }
  }
}
