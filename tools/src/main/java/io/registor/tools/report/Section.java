package io.registor.tools.report;

import java.util.List;

/**
 * What one experiment found.
 *
 * @param name of its files, and its anchor in the page
 * @param paragraphs plain text: the method, and how to read the figures
 */
public record Section(
    String name, String title, List<String> paragraphs, List<Chart> charts, Table table) {}
