package io.registor.regex.chars;

import java.nio.charset.StandardCharsets;

/** What {@link Unicode#scanRuns} finds on one JDK. Its test prints the table for a newer one. */
final class UnicodeRuns {
  static final int JDK = 25;

  /** A length is in base 26: capitals are its leading digits, and a small letter is its last. */
  static final int BASE = 26;

  /** The length of each run. */
  static final String LENGTHS =
      """
      jfoebcbbdbbbbbbckcbbbcBabbbbbbBabbbbBhbbebbbbbbbbbbbbcbbbbbbbbdbxbhbxbibbbbbbbbbbbbbbbbbbbbb
      bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb
      bbbbbbbcbbbbdcbbbcbdbbebcbddcbcbbbbbcbbcbbcbdbbbcbbbbbbbebbbbbbbbbbbbbbbbbbbbbbbbcbbbbbbbbbb
      bbbbbbbbbbbbbbdbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbgcbccbbebbbbbbbbgb
      cbbbcdcbebfcbbccbhbcbbcdgfbbbicrjhcemoffcbbbrCrbBdnbbbbbbbbcbdbbebbbbdbbbcbrbjebBebcddbbbbbb
      bbbbbbbbbbbbbbbbbbebbbbbcbbdBwBwbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbccbcbbbbbbbbbbbbbbbbbbbbb
      bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbcbbbbbbbbbbbbcbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb
      bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbBmcbgbBmcbbccbbBfobbbcbcbbiBbeeclfbdcbbb
      clbbcbBgbklcbhkecbDvbbhbbceccbdbckdcbobbbbBeqlcdBwBmlbokBhjcbdbcbcwccbjbdbebcpbzdcbblfybgbcf
      biBpbkmcbhgqdbCcbbbbdiebcbedkcckbbobbcbicccwbhbbdecbbdeccccbbibecbdcckccgbbbbbccbbgeccwbhbcb
      cbccbbdcecccbdbhebbhkcdbbkcbbjbdbwbhbcbfcbbdfbcbbcbcbpccckbbhbddbbcbicccwbhbcbfcbbbbbeccccbh
      bbbecbdcckbbgkbbbgddbedcbbbcdcdddmecbcddbdbcbgbokdgbbfbdbibdbxbqcbbdebdbdbhcbdcbcccckhbhbbbc
      bibdbxbkbfcbbbbfbbcbcbbhcgcbccckbcbmccjbdbBpcbdebdbdbbbedbhdcckjbgbbcbsdybjbbchdbeddbbbigkcc
      bmBwbchebgbgbbbkcBlcbbbfbybbbkbcgbcbcfbbbfbbbkceBgbdpbbdcgkkbbbbbbbbbbcibBkeobebbcflbBkbibgb
      cfecBlBrcebfbbcccbkggccedbdchdenbccgbbbkdbcBmbbfbcBrbbdJwCvbechbbbecBpbecBhbechbbbecpbCfbecC
      pcdjjldqkgDicgcbXwbbrbBabbdCxddihscbbjbscbcjscmnbdbcmCacbhibcldbdbbbckgkgccbbbedbbkgBjbCbhfc
      BibbfCskBfbdecdecbgdebdckBecflBseBagkbdcBgxccbccCbbbbhbbbbcigcicbkgkghbgcobcldBxebBvbbfbbfbb
      bibckhkjjdcbBebeccbbcckgBmbbcdbbdcieBkiicbbdfkddkBegcjbbfBrcdiidbnbhebgbcbcbfBmfbBxfefnbbdbq
      bmBkbtBilbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb
      bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbfbcbbbbbbbbbbbbbbbbbbbbbb
      bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbiigcgciiiigcgcbb
      bbbbbbbbbbbbbbiiociiiiiicbbbbcebbbdbbbbcebdccccebdcdbcfdcbbbbcebcblbbbcgcbbbcbbbibbfbjbbbbcc
      dbbbcbibbbkbfbkbbcgdbbbkdbbbndBhpnebbbbmpcbebcbdcdbbbcbfebbbbbbbbccbbcbbbebcccbebebbcbbqqqdb
      bebceebfcebcbcbccdbBfccbbbBfnedgdbdcdebebbbbejfbbsfejcbbbibBgcefbjcctfcjfcceycqibbbbocecgbbb
      DdblbszBbbmghedbcbedBvwlvCiBambnBawGockbbibbCcdccbfbbhbcbbbccbebcbbccbdbdcidfbbbfmlccbbcbbgb
      lbcbbgkcbbebbbcdbbfbcceclcfccbfbbbbbbbubbfccbbbcbbcbebcbccccbbcbbbbbgbdbgbkcpbcbebbbedbblcdb
      bbbbbbbbbbbbbBebdjbobobbccbbbcbdfefddebbbbbbbbbbqJwCacCzbbbbbbbbbbbbbbbbbbbbbbcgboibhgdbefbc
      cbbbbbebbdcckgcbbmtbecbbbcbbefcgdyclceebccceBrcibBofbbbdffdebdfbbcfdtctvcgdbebBecBgbDzbbBwBw
      bbdcbbbbbbebbbbbbfccbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb
      bbbbbbbbbbbbbbbbbbbbbbbbbbbbbgbbbbdbbfebcBmbbfbcCehbbobxjhbhbhbhbhbhbhbhbBgcbbbbdbbbbbjbcbbb
      bcbbbbbbbbbbfbkcebbbncdbbbbbbbbbBiBabDlmIgBaqbdbbbbbbbbbbbbbbcbbbbbbbbbbcbjecbfcdbbbcbDicccc
      bbDmbbcbfBrbDqbcekBgBmjbqBfbkBeibpBfbknbbbxpqBvbDkGmJToCmBFBkvbBRzdCdjBogcKibdqkcubbbbbbbbbb
      bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbdbicbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbccCskcgixjcbbbbbbbbb
      bbbbbcbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbibbbbcbbbbbbbbbbcbbbbbb
      bbcbbbbbbbbbbbbbbbbbbbbbfbfbbbbbbbbbbbbbbbebbbcbcbbbbbbbbbbbbbvdbbbcbfcbdbebxccbebdgcbbgCaei
      cByqbbickgsgdbbcbkBcfdbbxlbblbBdddbBvbcecccbnbbkecfbbjkfbBpgccccjdbibbckceqbgdbbbbcBwbbdccfb
      bbbbycbclbcccbcbbkgcgcgjhbhbBjbhbefbdbceDcBjcbcbcbbbckgQNsmxeBxeDAuJMeOccEcBmhmffbbkbnbfbbbc
      bcbkDurqNzbbqCmcCchbBgmbdpbhbbbgocbccbbbbbbbbbbbbbbbbcbbeddbebbbbbbbdbbcbbbbcefbFfcbbdbdbbbb
      bbckcbbbcBabbbbbbBabbbbbbbbbbbkbBtcBfdgcgcgcddcbbbcbbeckdccmbBabtbcbpcoBiEtfdeBtdjCbercdbndb
      BvBtbFaBddBxpbBbeBgejdrbibfBmffBebbBkeibfBqBoBoBwBeckgBkeBkeBoiCalblbpbhbcblbpbhbcdCamLzjwki
      ybcdbBqbjCrgcbbBsbcdbcbwbbixchBfijBwtbcffwgdbBafbCmBgyeccqcBubdbcfeebdbBdcdebjhjhBdcbBddBgib
      BccefhjCcdhwcitfishemhDcCvCdBznBzhgBkeikgkebbwdbebbwicIaBfbBqbcbccqdCdbdBdkbiwlefwseeBmvhuxj
      bbbCbobheukbccbjbcbBtdecccbebkbczhkgdBkfbgcbkebcbiBjbcbjcbBwdjbbeeebbbkbbbdbulsbzddcbbbbgbcb
      CkhbbbebpbkbgBvbdgcfkgccbicccwbhbcbfbbbbcbeccccbcbgbffcchdflkbbcbbBmbbdgbbcbbebcbbbbbbcbcicB
      dCbdicbcbbefkcbbbdBeBwdgbbecbccbbikGkBvdececbcxecBiBwdicbbbbdblkgntBrbbbcgbbbbgkguBcBbcbbbce
      bebekcdbhHdBsdjbcbDwBgBgkjmbhcbcibcbygbcccbbbbbbbdjkCsicBndeccebbbbbBbbkBocebbeibibgcdBunbcd
      bfnqCfhkHaBhbokgjbBlbhbgbbbfkktdcBecwbbhbcbcCvhbcbBmgdbbcbdbbcbbikggbcbBgfbcbcbbbbhkLytccchc
      bbnbBicfdcbbbnkbDhbpviernbBJmDyEhbflHoDXkDtcnBPgqbgpkFXrfWlKDdBemdcbkCOsVxhBfbkecDbbkgBecfbk
      BwhfeebbkkbhbvftQqdBocdkHqBgBgxeDxCxebbCdhenCmbbbbblcoJCaiBDoScBpbjNFrebhbcbbLbdpbBddcboeiPg
      DKuEdfndjhkcbbbbeFVgJgkgQuCyBucxjEmCiJmkBncCicddgiichBeeCjvCodbEsumumDjjzFfBaBaBahbsBaBabbcc
      bcccebiebbbhblBaBacbecibhbBacbebfbbdhbBaBaBaBaBaBaBaBaBaBaBaBaBcczbzbgzbzbgzbzbgzbzbgzbzbgbb
      cByTsCdeByibobcfpfbpBQmkbuggIfhbrchbcbffCkBhbEiBtdhhckebbMiBebrBsekfbRwBbbekIgBecbkebSmhbebc
      bpbHpcjhBpBiBidbdbekecBEfChbdbeCyBtbpHmebBbbcbbcbbkbebbbbgbebbbbbbdbcbbcbbbbbbbbbbcbbcebhbeb
      ebbbkbrfdbfbrCacKkebBneDwmpcpbobbBlkndBfbBagBacecmckebcksbCeBabbbnkbubcfbdbejhcogFyBhbcjjbCs
      bhboccbdccBidcbcbccfmrcbbbbbdfClbbbcclvtdbedbdhbbbybDebbClidcebyhccbcebmbcecbecnbbcbicjbfdmd
      idcbbbebgbdbgbCwddfBwBjbqdjbffbbddcdeegdbbcdbcbjdEmdefDhfgmebpmeCeikgBoiBecmecCkmbcbiigbjkbb
      dhbBwbCeebcbcbbrdbnBiDgmocndkfCadbhpclgjhFrbDokgBNicCLFcBgGDugIocINqoLBlpXyDQwUwCFyHHzfGFgBO
      MXlbBeDsEyJgDSFoDSYocDSYoc
      """;

  private static final int COUNT = 4843;

  private UnicodeRuns() {}

  /** The start of each run, and then the end of the last. */
  static int[] decode() {
    int[] starts = new int[COUNT + 1];
    int run = 0;
    int length = 0;
    for (byte digit : LENGTHS.getBytes(StandardCharsets.US_ASCII)) {
      if (digit >= 'a') {
        starts[run + 1] = starts[run] + length * BASE + digit - 'a';
        run++;
        length = 0;
      } else if (digit >= 'A') {
        length = length * BASE + digit - 'A';
      }
    }
    return starts;
  }
}
