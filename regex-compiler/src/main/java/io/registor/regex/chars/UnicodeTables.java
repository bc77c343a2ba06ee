package io.registor.regex.chars;

import io.registor.protocol.regex.CharSet;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * What one JDK's character data gives, worked out in advance. The tests print the tables for
 * another.
 *
 * <p>A table is a list of ascending code points, each written as its distance from the one before
 * in base 26: capitals are the leading digits, and a small letter is the last.
 */
final class UnicodeTables {
  static final int BASE = 26;

  /** Whether the tables hold the Unicode version of the running JDK. */
  static final boolean CURRENT = Runtime.version().feature() == 25;

  /** What {@link Unicode#scanRuns} finds. */
  static final String RUNS =
      """
      ajfoebcbbdbbbbbbckcbbbcBabbbbbbBabbbbBhbbebbbbbbbbbbbbcbbbbbbbbdbxbhbxbibbbbbbbbbbbbbbbbbbbb
      bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb
      bbbbbbbbcbbbbdcbbbcbdbbebcbddcbcbbbbbcbbcbbcbdbbbcbbbbbbbebbbbbbbbbbbbbbbbbbbbbbbbcbbbbbbbbb
      bbbbbbbbbbbbbbbdbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbgcbccbbebbbbbbbbg
      bcbbbcdcbebfcbbccbhbcbbcdgfbbbicrjhcemoffcbbbrCrbBdnbbbbbbbbcbdbbebbbbdbbbcbrbjebBebcddbbbbb
      bbbbbbbbbbbbbbbbbbbebbbbbcbbdBwBwbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbccbcbbbbbbbbbbbbbbbbbbbb
      bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbcbbbbbbbbbbbbcbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb
      bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbBmcbgbBmcbbccbbBfobbbcbcbbiBbeeclfbdcbb
      bclbbcbBgbklcbhkecbDvbbhbbceccbdbckdcbobbbbBeqlcdBwBmlbokBhjcbdbcbcwccbjbdbebcpbzdcbblfybgbc
      fbiBpbkmcbhgqdbCcbbbbdiebcbedkcckbbobbcbicccwbhbbdecbbdeccccbbibecbdcckccgbbbbbccbbgeccwbhbc
      bcbccbbdcecccbdbhebbhkcdbbkcbbjbdbwbhbcbfcbbdfbcbbcbcbpccckbbhbddbbcbicccwbhbcbfcbbbbbeccccb
      hbbbecbdcckbbgkbbbgddbedcbbbcdcdddmecbcddbdbcbgbokdgbbfbdbibdbxbqcbbdebdbdbhcbdcbcccckhbhbbb
      cbibdbxbkbfcbbbbfbbcbcbbhcgcbccckbcbmccjbdbBpcbdebdbdbbbedbhdcckjbgbbcbsdybjbbchdbeddbbbigkc
      cbmBwbchebgbgbbbkcBlcbbbfbybbbkbcgbcbcfbbbfbbbkceBgbdpbbdcgkkbbbbbbbbbbcibBkeobebbcflbBkbibg
      bcfecBlBrcebfbbcccbkggccedbdchdenbccgbbbkdbcBmbbfbcBrbbdJwCvbechbbbecBpbecBhbechbbbecpbCfbec
      CpcdjjldqkgDicgcbXwbbrbBabbdCxddihscbbjbscbcjscmnbdbcmCacbhibcldbdbbbckgkgccbbbedbbkgBjbCbhf
      cBibbfCskBfbdecdecbgdebdckBecflBseBagkbdcBgxccbccCbbbbhbbbbcigcicbkgkghbgcobcldBxebBvbbfbbfb
      bbibckhkjjdcbBebeccbbcckgBmbbcdbbdcieBkiicbbdfkddkBegcjbbfBrcdiidbnbhebgbcbcbfBmfbBxfefnbbdb
      qbmBkbtBilbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb
      bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbfbcbbbbbbbbbbbbbbbbbbbbb
      bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbiigcgciiiigcgcb
      bbbbbbbbbbbbbbbiiociiiiiicbbbbcebbbdbbbbcebdccccebdcdbcfdcbbbbcebcblbbbcgcbbbcbbbibbfbjbbbbc
      cdbbbcbibbbkbfbkbbcgdbbbkdbbbndBhpnebbbbmpcbebcbdcdbbbcbfebbbbbbbbccbbcbbbebcccbebebbcbbqqqd
      bbebceebfcebcbcbccdbBfccbbbBfnedgdbdcdebebbbbejfbbsfejcbbbibBgcefbjcctfcjfcceycqibbbbocecgbb
      bDdblbszBbbmghedbcbedBvwlvCiBambnBawGockbbibbCcdccbfbbhbcbbbccbebcbbccbdbdcidfbbbfmlccbbcbbg
      blbcbbgkcbbebbbcdbbfbcceclcfccbfbbbbbbbubbfccbbbcbbcbebcbccccbbcbbbbbgbdbgbkcpbcbebbbedbblcd
      bbbbbbbbbbbbbbBebdjbobobbccbbbcbdfefddebbbbbbbbbbqJwCacCzbbbbbbbbbbbbbbbbbbbbbbcgboibhgdbefb
      ccbbbbbebbdcckgcbbmtbecbbbcbbefcgdyclceebccceBrcibBofbbbdffdebdfbbcfdtctvcgdbebBecBgbDzbbBwB
      wbbdcbbbbbbebbbbbbfccbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb
      bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbgbbbbdbbfebcBmbbfbcCehbbobxjhbhbhbhbhbhbhbhbBgcbbbbdbbbbbjbcbb
      bbcbbbbbbbbbbfbkcebbbncdbbbbbbbbbBiBabDlmIgBaqbdbbbbbbbbbbbbbbcbbbbbbbbbbcbjecbfcdbbbcbDiccc
      cbbDmbbcbfBrbDqbcekBgBmjbqBfbkBeibpBfbknbbbxpqBvbDkGmJToCmBFBkvbBRzdCdjBogcKibdqkcubbbbbbbbb
      bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbdbicbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbccCskcgixjcbbbbbbbb
      bbbbbbcbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbibbbbcbbbbbbbbbbcbbbbb
      bbbcbbbbbbbbbbbbbbbbbbbbbfbfbbbbbbbbbbbbbbbebbbcbcbbbbbbbbbbbbbvdbbbcbfcbdbebxccbebdgcbbgCae
      icByqbbickgsgdbbcbkBcfdbbxlbblbBdddbBvbcecccbnbbkecfbbjkfbBpgccccjdbibbckceqbgdbbbbcBwbbdccf
      bbbbbycbclbcccbcbbkgcgcgjhbhbBjbhbefbdbceDcBjcbcbcbbbckgQNsmxeBxeDAuJMeOccEcBmhmffbbkbnbfbbb
      cbcbkDurqNzbbqCmcCchbBgmbdpbhbbbgocbccbbbbbbbbbbbbbbbbcbbeddbebbbbbbbdbbcbbbbcefbFfcbbdbdbbb
      bbbckcbbbcBabbbbbbBabbbbbbbbbbbkbBtcBfdgcgcgcddcbbbcbbeckdccmbBabtbcbpcoBiEtfdeBtdjCbercdbnd
      bBvBtbFaBddBxpbBbeBgejdrbibfBmffBebbBkeibfBqBoBoBwBeckgBkeBkeBoiCalblbpbhbcblbpbhbcdCamLzjwk
      iybcdbBqbjCrgcbbBsbcdbcbwbbixchBfijBwtbcffwgdbBafbCmBgyeccqcBubdbcfeebdbBdcdebjhjhBdcbBddBgi
      bBccefhjCcdhwcitfishemhDcCvCdBznBzhgBkeikgkebbwdbebbwicIaBfbBqbcbccqdCdbdBdkbiwlefwseeBmvhux
      jbbbCbobheukbccbjbcbBtdecccbebkbczhkgdBkfbgcbkebcbiBjbcbjcbBwdjbbeeebbbkbbbdbulsbzddcbbbbgbc
      bCkhbbbebpbkbgBvbdgcfkgccbicccwbhbcbfbbbbcbeccccbcbgbffcchdflkbbcbbBmbbdgbbcbbebcbbbbbbcbcic
      BdCbdicbcbbefkcbbbdBeBwdgbbecbccbbikGkBvdececbcxecBiBwdicbbbbdblkgntBrbbbcgbbbbgkguBcBbcbbbc
      ebebekcdbhHdBsdjbcbDwBgBgkjmbhcbcibcbygbcccbbbbbbbdjkCsicBndeccebbbbbBbbkBocebbeibibgcdBunbc
      dbfnqCfhkHaBhbokgjbBlbhbgbbbfkktdcBecwbbhbcbcCvhbcbBmgdbbcbdbbcbbikggbcbBgfbcbcbbbbhkLytccch
      cbbnbBicfdcbbbnkbDhbpviernbBJmDyEhbflHoDXkDtcnBPgqbgpkFXrfWlKDdBemdcbkCOsVxhBfbkecDbbkgBecfb
      kBwhfeebbkkbhbvftQqdBocdkHqBgBgxeDxCxebbCdhenCmbbbbblcoJCaiBDoScBpbjNFrebhbcbbLbdpbBddcboeiP
      gDKuEdfndjhkcbbbbeFVgJgkgQuCyBucxjEmCiJmkBncCicddgiichBeeCjvCodbEsumumDjjzFfBaBaBahbsBaBabbc
      cbcccebiebbbhblBaBacbecibhbBacbebfbbdhbBaBaBaBaBaBaBaBaBaBaBaBaBcczbzbgzbzbgzbzbgzbzbgzbzbgb
      bcByTsCdeByibobcfpfbpBQmkbuggIfhbrchbcbffCkBhbEiBtdhhckebbMiBebrBsekfbRwBbbekIgBecbkebSmhbeb
      cbpbHpcjhBpBiBidbdbekecBEfChbdbeCyBtbpHmebBbbcbbcbbkbebbbbgbebbbbbbdbcbbcbbbbbbbbbbcbbcebhbe
      bebbbkbrfdbfbrCacKkebBneDwmpcpbobbBlkndBfbBagBacecmckebcksbCeBabbbnkbubcfbdbejhcogFyBhbcjjbC
      sbhboccbdccBidcbcbccfmrcbbbbbdfClbbbcclvtdbedbdhbbbybDebbClidcebyhccbcebmbcecbecnbbcbicjbfdm
      didcbbbebgbdbgbCwddfBwBjbqdjbffbbddcdeegdbbcdbcbjdEmdefDhfgmebpmeCeikgBoiBecmecCkmbcbiigbjkb
      bdhbBwbCeebcbcbbrdbnBiDgmocndkfCadbhpclgjhFrbDokgBNicCLFcBgGDugIocINqoLBlpXyDQwUwCFyHHzfGFgB
      OMXlbBeDsEyJgDSFoDSYocDSYoc
      """;

  // The word characters are needed so often that they have tables of their own, which give where
  // each range starts and then where the gap after it does. In a cold JVM that takes a tenth of the
  // 7 ms that selecting them from the runs does.

  static final String ALNUM =
      """
      BwkhBagBaBvbkbebfxbBfbRqemofhbbbDibBdsbccebbgbbdbbbubDfbFjiGkbBmcbgBpBnobbbcbcbbiBbeeBdlfCeb
      reDybieieqcbqBwnDxoBrjcebfycttzhlfybgibiBqkmdhgCybqbdepckbtbicccwbhbbdediccccbbibecbfcmkbedb
      geccwbhbcbcbcefecccebhebbhqldbjbdbwbhbcbfdjbdbcdbpeckjeedbicccwbhbcbfdiccccjcecbfckbbqcbgddb
      edcbbbcdcdddmefddbddbgbokqnbdbxbqdibdbdicbdcbceckqebibdbxbkbfdibdbdicgcbeckbdmnbdbBpcibdbdbb
      fehfckkgbdbsdybjbbchigbbbigkccnCgfhgbckBncbbbfbybbbtbdcfbbgbckceBgbBfkwibBketeqbBkCpCdbbcpgD
      acBmbbfbcBrbMvbechbbbecBpbecBhbechbbbecpbCfbecCpBlqqDicgdXwcrbBafCxdlhulvmumnbdbcmCactobebdk
      BmkgDlhBrfCskBfbmejnBocflBseBagkBmBceClculkgknbxcldBxCabpbidkBmBqcCgbloCdjkdBxclfBrcdBpebgbc
      dbfHktBilKscgcBmcgcibbbbbbbBfcCbbhbbddbhdecgenfdbhEmbnbqnDxbebckbbdfgbbbbbbeblceffebrBpBFhCa
      CRuIvgedcmBmbbfbcCehbqxjhbhbhbhbhbhbhbhbBgBvbSbdzjhfcfeDigdbDmbefBrbDqrBgBwqTsJToCmBGUfCpBuc
      KjdBcuBvfidEjBnjcDzcCpccbbbivubBhyCamCqbbkkygdbbBufBjnBddBzbmplgBfbCdjockgxdCrbbbbydcqcelgcg
      cgjhbhbBrbogEtfkgQNsmxeBxMNcOccEcBmhmffmbnbfbbbcbcbEeBhNzsCmcCcBomEmfbFftkhBagBalDldgcgcgcdB
      jmbBabtbcbpcoBiEtCrCbKhBddBxBvBgnBefBrfBecBkeibfBqGcckgBkeBkeBoiCamlbpbhbcblbpbhbcdCamLzjwki
      ygbBqbjCrgcbbBsbcdbcxkxjBfCntbckwkBaCsCegcCmebcfibdbBdBqBddBdBjibBcBbCckwktnsEgCvCdBznBznBoi
      kgBmdbfxJqBqbcdcqdCdbdBdkbiwBqsBuvBbxjCsBgkbfkCfjbnzhkgBzdkeeiBjdbjCmbejnbbBjsbBicbgeCkhbbbe
      bpbkhCfhkgebicccwbhbcbfdiccccdbgbfhBckbbcbbBmbkbbcbbebcdbbbBsCobdbefkfdBeCoccbbikGkCcchzgBiC
      lbbdblkBmCccbhkguBcBbcofkghHdCfDzCwvicbcibcbBebccccenkCsicBucgbbbcBbBzckrCufbsCvHrBhpkgjbBtb
      hbbpkyBecwboCvhbcbBsdbbcbdbbccikggbcbBlbcbebbhkLyxjrbBpddpkDibDbBJmDyEhrHoDXkDtpBPgrgzFXrfWl
      KDdBvbkCOsVxhBfbkgDbbkgBesBwqemkjvftQqBtdkHqCmEyCxeCfhrCmcbbmcoJCaiBVqBpkNFrebhbcbLfpbBddcbo
      eiPgDKuEdfndjhkebGErkCReDhbCtbccbcccebmbbbhbCnbecibhbBcbebfbbdhbNcczbzbBfbzbBfbzbBfbzbBfbzbi
      cByCQyBfggIfhbrchbcbffCkBhbEiBtkhckebMjBesBsekScBcekIgBeclSrhbebcbpbHpChCqdbdbekBTuebBbbcbbc
      bbkbebbbbgbebbbbbbdbcbbcbbbbbbbbbbcbbcebhbebebbbkbrfdbfbrYeBagBagBaDYkkBNqCLFcBgGDugIocINqoL
      BlpXyDQwUwCFyHHzfGFg
      """;

  static final String PERL_WORD =
      """
      BwkhBaebbBaBvbhcbbdcbdbxbBfbRqemofhbbbrEnbccebbgbbdbbbubDfbFjbfcGkbBmcbgBpiBtbbbcbcbbiBbeeBd
      lfCweDybickbtcbqChcDxoCcebcbcBusBcelfybgiCxbBgbCdbcdiebcuckbrdicccwbhbbdeccdeicncbfcmcgcbbbc
      ccgeccwbhbcbcbccbececcddbhebbhqlccjbdbwbhbcbfccdfbcebcbpeckjhbbdicccwbhbcbfccbbbeibhcfcbfckb
      hkcbgddbedcbbbcdcdddmgbmbcbvnnbdjbdbxbqcffdbehcbdcbceckihbcdibdbxbkbfccbbgbfcpcbeckbcnccjbdb
      BsdeicfdbmctbgbbdsdybjbbchdbhdbbpkrCgfpbkBncbbbfbybbbxcfbbbhbkceBgbxcgubbbbbbgibBkeobfbsbBkj
      bCfBrcebgbccnggckdchvccgcbkdbcBmbbfbcBrbMvbechbbbecBpbecBhbechbbbecpbCfbecCpcdjudqqDicgdXwcr
      bBafCxdlhvkvmumnbdbcmCcbhibcldbecckgkrdblgDlhBrfCskBfbdecjbgdkBocflBseBaglBlzcbeCbbbbhbbbbci
      gkclgknbiobqBxebBwbfbbfbcidkrjmcbBebeccbCibcdbbdoBkiiccikdBxclfBrcdqdbnbvbdfUocgcBmcgcibbbbb
      bbBfcCbbhbbddbhdecgenfdbhCoctbBbccgflgnBznebdmrbebckbbdfgbbbbbbeblceffebbCgBByCiDawYgBeBRoIv
      gjjbcBmbbfbcCehbpyjhbhbhbhbhbhbhbhbBgBvbSbdzndfcfeDicccdbDmbefBrbDqdekBgBwqBgkBeibpBgkBnpMiJ
      ToCmBGUfCpBucKjdBcuBwekbElBljcDzcCpccbbbivBxccfbdgkCaoByqckkgydbbBxcBioBdddbBwceccrlgBfbBvcc
      ccjndkgxdbbbbCrydclbcedbbkgcgcgjhbhbBrbogElcbcbebckgQNsmxeBxMNcOccEcBmhmffmbnbfbbbcbcbEeBhNz
      sCmcCcBomeqqqdcydBgfbFftkhBaebbBalDldgcgcgcdBjmbBabtbcbpcoBiEtmBtmCfrcEjbFaBddBxpBceBkjBefBr
      fBecBkeibfBqGcckgBkeBkeBoiCamlbpbhbcblbpbhbcdCamLzjwkiygbBqbjCrgcbbBsbcdbcxcBfcBmijBwtbcfBhe
      BaCsCeeucBybcfibdbBdcdekxBfbBgBgibBeefqCckwcBbfBaxhDcCvCdBznBzhBuikgBmdfbxIkBfbBqbcdcqdCdBsi
      BlBbwBqBcuxkbbCqlBkjdbBtdecchbnzhkgBsbibkebcbiBkcbjcbBwdjceeecmbbeulsbzddcbbcgeCkhbbbebpbkhB
      wdifkgcdicccwbhbcbfbdcbpbmfehdflkbbcbbBmbbdgnbbencBdCbdicdbffkeeBeBwdgbbecbebbikGkBvdegcbcxg
      BiBwdicbbcdblkBmBsbbcgbchkguBcBbcbbbcebfemehHdBsdjbcDxDfmicbcibcbylcbcbbbbmkCsicBndeccecbbBc
      CfbfibihcCkbcdbsCvHrBhpkgjbBlbhbgbcpBdfBecwchbcbcCvhbcbBsdbbcbjikggbcbBggcdbbchkLyvldbnbBicf
      fbbbnlDhbpvBrBJmDyEhrHoDXkDtpBPgqwkFXrfWlKDdBqdnCOsVxhBfbkgDbbkgBecflCdjemkbhbvftQqBtdkHqDjE
      bCxecCkrCmcbcBbJCaiBVqBpkNFrebhbcbLfpbBddcboeiPgDKuEdfndjhkdcGErkTyBucxUydrichBeeFsdEtumuEez
      FfDhbCtbccbcccebmbbbhbCnbecibhbBcbebfbbdhbNcczbzbBfbzbBfbzbBfbzbBfbzbicByTsCdeByibobwfbpBQmB
      fggIfhbrchbcbffCkBhbEiBtdockebMjBfrCgScBqIgBrSrhbebcbpbHpcqBpCyekBElChbdbeCyBtbpHmebBbbcbbcb
      bkbebbbbgbebbbbbbdbcbbcbbbbbbbbbbcbbcebhbebebbbkbrfdbfbrWinEDfkBNqCLFcBgGDugIocINqoLBlpXyDQw
      UwCFyHHzfGFgBONHgJg
      """;

  private UnicodeTables() {}

  static CharSet set(String table) {
    int[] bounds = decode(table);
    for (int high = 1; high < bounds.length; high += 2) {
      bounds[high]--;
    }
    return CharSet.ofSortedBounds(bounds);
  }

  static int[] decode(String table) {
    int[] codePoints = new int[table.length()];
    int count = 0;
    int codePoint = 0;
    int distance = 0;
    for (byte digit : table.getBytes(StandardCharsets.US_ASCII)) {
      if (digit >= 'a') {
        codePoint += distance * BASE + digit - 'a';
        codePoints[count++] = codePoint;
        distance = 0;
      } else if (digit >= 'A') {
        distance = distance * BASE + digit - 'A';
      }
    }
    return Arrays.copyOf(codePoints, count);
  }
}
