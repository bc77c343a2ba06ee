package io.registor.regex;

/**
 * What patterns compile to, as text for people. Each line of the three long texts ends with a
 * newline.
 *
 * @param listing the REMU listing in the paper's form, or empty if there is none
 * @param listingLength its instructions, line 0 included, or 0 if there is none
 * @param whyNoListing a phrase that gives the reason if there is none, and is empty otherwise
 * @param canonicalCode the code that defines the answer
 * @param finderPlan what the candidate finder looks for
 */
public record Explanation(
    String listing,
    int listingLength,
    String whyNoListing,
    String canonicalCode,
    String finderPlan) {

  public boolean hasListing() {
    return listingLength > 0;
  }
}
