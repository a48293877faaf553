package org.cmalang.interpreter.result;

/** The works that results cite, spelt once so that a report lists each once. */
public final class References {
    public static final String BECKER =
            "Becker, B. J. (1992). Using results from replicated studies to estimate linear models. "
                    + "Journal of Educational Statistics, 17(4), 341–362.";
    public static final String CORSTEN = "Corsten, L. C. A. (1970). On a test for the difference between two "
            + "correlation coefficients. Mededelingen Landbouwhogeschool Wageningen, 70-13.";
    public static final String DE_BOOR = "de Boor, C. (2001). A practical guide to splines. Springer.";
    public static final String DERSIMONIAN_LAIRD =
            "DerSimonian, R., & Laird, N. (1986). Meta-analysis in clinical trials. "
                    + "Controlled Clinical Trials, 7(3), 177–188.";
    public static final String EGGER = "Egger, M., Davey Smith, G., Schneider, M., & Minder, C. (1997). Bias in "
            + "meta-analysis detected by a simple, graphical test. BMJ, 315, 629–634.";
    public static final String HEDGES_OLKIN =
            "Hedges, L. V., & Olkin, I. (1985). Statistical methods for meta-analysis. Academic Press.";
    public static final String HOTELLING = "Hotelling, H. (1953). New light on the correlation coefficient and its "
            + "transforms. Journal of the Royal Statistical Society B, 15, 193–232.";
    public static final String HUNTER_SCHMIDT = "Hunter, J. E., & Schmidt, F. L. (2004). Methods of meta-analysis: "
            + "Correcting error and bias in research findings. Sage.";
    public static final String HYNDMAN = "Hyndman, R. J. (1996). Computing and graphing highest density regions. "
            + "The American Statistician, 50, 120–126.";
    public static final String JACKSON =
            "Jackson, C. (2008). Displaying uncertainty with shading. The American Statistician, 62(4), 340–347.";
    public static final String KNAPP_HARTUNG = "Knapp, G., & Hartung, J. (2003). Improved tests for a random effects "
            + "meta-regression with a single covariate. Statistics in Medicine, 22(17), 2693–2710.";
    public static final String OLKIN_PRATT =
            "Olkin, I., & Pratt, J. W. (1958). Unbiased estimation of certain correlation "
                    + "coefficients. Annals of Mathematical Statistics, 29, 201–211.";
    public static final String PETERS =
            "Peters, J. L., Sutton, A. J., Jones, D. R., Abrams, K. R., & Rushton, L. (2008). "
                    + "Contour-enhanced meta-analysis funnel plots help distinguish publication bias from other causes of asymmetry. "
                    + "Journal of Clinical Epidemiology, 61(10), 991–996.";
    public static final String SILVAPULLE_SEN =
            "Silvapulle, M. J., & Sen, P. K. (2005). Constrained statistical inference. Wiley.";
    public static final String SONG = "Song, M. S. (2011). Unconventional approach with the likelihood of correlation "
            + "matrices. Doctoral dissertation, University of Pittsburgh.";
    public static final String VIANA =
            "Viana, M. A. G. Combined Bayesian estimates for the equicorrelation coefficient.";
    public static final String ZOU = "Zou, G. Y. (2007). Toward using confidence intervals to compare correlations. "
            + "Psychological Methods, 12(4), 399–413.";

    public static final String TIPTON =
            "Tipton, E. (2015). Small sample adjustments for robust variance estimation with "
                    + "meta-regression. Psychological Methods, 20(3), 375–393.";
    public static final String VIECHTBAUER_CHEUNG = "Viechtbauer, W., & Cheung, M. W.-L. (2010). Outlier and influence "
            + "diagnostics for meta-analysis. Research Synthesis Methods, 1(2), 112–125.";
    public static final String WU_BROWNE = "Wu, H., & Browne, M. W. (2015). Quantifying adventitious error in a "
            + "covariance structure as a random effect. Psychometrika, 80(3), 571–600.";

    public static final String CHEUNG_CHAN = "Cheung, M. W.-L., & Chan, W. (2005). Meta-analytic structural equation "
            + "modeling: A two-stage approach. Psychological Methods, 10(1), 40–64.";
    public static final String JAK_CHEUNG = "Jak, S., & Cheung, M. W.-L. (2020). Meta-analytic structural equation "
            + "modeling with moderating effects on SEM parameters. Psychological Methods, 25(4), 430–455.";

    public static final String BEGG_MAZUMDAR =
            "Begg, C. B., & Mazumdar, M. (1994). Operating characteristics of a rank "
                    + "correlation test for publication bias. Biometrics, 50(4), 1088–1101.";
    public static final String DUVAL_TWEEDIE =
            "Duval, S., & Tweedie, R. (2000). Trim and fill: A simple funnel-plot-based "
                    + "method of testing and adjusting for publication bias in meta-analysis. Biometrics, 56(2), 455–463.";
    public static final String STANLEY_DOUCOULIAGOS = "Stanley, T. D., & Doucouliagos, H. (2014). Meta-regression "
            + "approximations to reduce publication selection bias. Research Synthesis Methods, 5(1), 60–78.";
    public static final String VEVEA_HEDGES =
            "Vevea, J. L., & Hedges, L. V. (1995). A general linear model for estimating "
                    + "effect size in the presence of publication bias. Psychometrika, 60(3), 419–435.";

    private References() {}
}
