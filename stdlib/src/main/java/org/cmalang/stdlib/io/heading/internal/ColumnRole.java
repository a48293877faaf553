package org.cmalang.stdlib.io.heading.internal;

import java.util.ArrayList;
import java.util.List;
import org.cmalang.stdlib.io.sheet.internal.CellText;

/** What a column is for, and the headings that say so. Earlier groups of headings win over later ones. */
public enum ColumnRole {
    STUDY(
            "study studyname studylabel",
            "studyid studyno studynr studynumber studynum studycode idstudy studlab slab studies studie etude étude estudio",
            "sampleid samplename samplelabel",
            "authoryear authorsyear authorandyear citation citekey reference ref paper article publication",
            "author authors firstauthor autor autoren auteur",
            "paperid articleid id label name source quelle sample trial dataset"),
    CORRELATION(
            "r ri rxy rxyi",
            "cor corr correlation correlations correlationcoefficient pearsonr pearsonsr pearson pearsoncorrelation rvalue"
                    + " korrelation corrélation correlación correlacion",
            "robs robserved observedr rij"),
    /** It holds correlations in many files, but Fisher's z, corrected ones or anything else in others. */
    EFFECT("yi es effectsize effect estimate est coefficient coef value rho"),
    SIZE(
            "n ni samplesize",
            "ntotal totaln ntot totalsamplesize samplen nsample nobs sampsize nsize numberofparticipants nparticipants"
                    + " nsubjects stichprobe stichprobengröße stichprobengroesse stichprobenumfang",
            "size participants subjects respondents observations obs cases total effectif"),
    PAIR("pair pairs var1var2 variablepair varpair pairid", "variables vars cell relationship relation association"),
    YEAR("year pubyear publicationyear yearofpublication yr jahr"),
    /** It may tell apart the samples of one publication. */
    SAMPLE("sample sampleno samplenumber subsample subgroup group cohort experiment id"),
    DEVIATION("sd stddev stdev std stddeviation standarddeviation standarddeviations sds msd meansd"),
    RELIABILITY("alpha α cronbachsalpha cronbachsα cronbachalpha reliability reliabilities rel", "ω omega cr"),
    /** A description of a variable, which a table prints beside its correlations. */
    DESCRIPTIVE("m mean means median mdn min max minimum maximum range skew skewness kurtosis"
            + " ave sqrtave msv icc icc1 icc2"
            + " items variance var se vif no nr");

    @SuppressWarnings("ImmutableEnumChecker") // Filled by the constructor alone.
    private final List<List<String>> groups = new ArrayList<>();

    ColumnRole(String... headings) {
        for (String group : headings) {
            groups.add(List.of(group.split(" ")));
        }
    }

    /** How well a heading names this role: 0 is best, and -1 is not at all. */
    public int rank(String heading) {
        int exact = group(CellText.squash(heading));
        int bracket = heading.indexOf('(');
        if (exact >= 0 || bracket <= 0) {
            return exact;
        }
        // "Sample size (N)" and "Effect size (r)" name their roles twice over, and "N (total)" once.
        int before = group(CellText.squash(heading.substring(0, bracket)));
        int inside = group(CellText.squash(heading.substring(bracket)));
        if (before >= 0 && inside >= 0) {
            // "Cases (n)" must not win over "Total N".
            return Math.max(Math.min(before, inside), before - 1);
        }
        return before < 0 && inside < 0 ? -1 : groups.size();
    }

    /** Whether the heading is of the last group, which often means something else. */
    public boolean isVaguelyNamedBy(String heading) {
        return rank(heading) >= groups.size() - 1;
    }

    /** Whether the heading names the role and nothing else, which "N (female)" does not. */
    boolean isPlainlyNamedBy(String heading) {
        int rank = rank(heading);
        return rank >= 0 && rank < groups.size();
    }

    /** Whether the heading names an author or a publication, and not the number of a study or sample. */
    public static boolean isSource(String heading) {
        int rank = STUDY.rank(heading);
        return rank >= STUDY.rank("citation") && !STUDY.isVaguelyNamedBy(heading);
    }

    public boolean isNamedBy(String heading) {
        return rank(heading) >= 0;
    }

    private int group(String key) {
        for (int i = 0; i < groups.size(); i++) {
            if (groups.get(i).contains(key)) {
                return i;
            }
        }
        return -1;
    }
}
