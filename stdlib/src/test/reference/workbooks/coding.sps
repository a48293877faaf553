DATA LIST LIST /study (A300) sample_size (F5.0) var1 (F1.0) var2 (F1.0) r (F6.2) quality (F1.0) coded (SDATE10).
BEGIN DATA
"Müller et al." 1040 1 2 .3 1 2020/03/05
"Müller et al." 1040 1 3 -99 1 2020/03/05
"Birch" 80 2 3 -.2 4 2021/12/31
END DATA.
MISSING VALUES r (-99).
VALUE LABELS var1 var2 1 "Sleep" 2 "Stimmung (ä)" 3 "Stress" /quality 1 "poor" 5 "good".
SAVE OUTFILE="coding.sav".
