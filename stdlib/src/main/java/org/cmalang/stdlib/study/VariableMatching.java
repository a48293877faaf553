package org.cmalang.stdlib.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.matrix.Pairs;
import org.cmalang.stdlib.matrix.Vector;
import org.cmalang.stdlib.text.internal.Spelling;
import org.cmalang.stdlib.text.internal.VariableNames;
import org.cmalang.stdlib.text.internal.Words;

/** Matches studies by the names of their variables. Position is used only where the sizes leave no doubt. */
final class VariableMatching {
    private final List<String> variables = new ArrayList<>();
    private final Map<String, Integer> indexByKey = new HashMap<>();
    private final List<Study> studies = new ArrayList<>();
    private final List<int[]> positions = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    private VariableMatching(List<String> declared) {
        for (String name : declared) {
            if (!addVariable(name)) {
                throw new AnalysisException("the variable " + name + " is listed twice", "List each variable once.");
            }
        }
    }

    static StudySet match(List<String> declared, List<Study> studies) {
        requireStudies(studies);
        VariableMatching matching = new VariableMatching(declared);
        if (declared.isEmpty()) {
            matching.inferVariables(studies);
        }
        for (Study study : studies) {
            matching.add(study, matching.locate(study));
        }
        return matching.toSet();
    }

    static StudySet keep(StudySet set, List<String> kept) {
        if (kept.size() < 2) {
            throw new AnalysisException("a correlation needs two variables", "Keep at least two.");
        }
        List<String> names = kept.stream()
                .map(name -> set.variables().get(VariableNames.indexOf(name, set.variables())))
                .toList();
        VariableMatching matching = new VariableMatching(names);
        matching.warnings.addAll(set.warnings());
        List<String> dropped = new ArrayList<>();
        for (Study study : set.studies()) {
            if (!matching.add(
                    study, study.variables().stream().mapToInt(names::indexOf).toArray())) {
                dropped.add(study.name());
            }
        }
        if (matching.studies.isEmpty()) {
            throw new AnalysisException(
                    "no study reports a correlation among " + Words.list(names), "Keep other variables.");
        }
        if (!dropped.isEmpty()) {
            matching.warnings.add(
                    "left out for reporting no correlation among " + Words.list(names) + ": " + Words.list(dropped));
        }
        return matching.toSet();
    }

    static void requireStudies(List<Study> studies) {
        if (studies.isEmpty()) {
            throw new AnalysisException("there are no studies to analyse", "Give at least one.");
        }
    }

    private boolean addVariable(String name) {
        if (indexByKey.putIfAbsent(VariableNames.key(name), variables.size()) != null) {
            return false;
        }
        variables.add(name.strip());
        if (variables.size() > Study.MAX_VARIABLES) {
            throw new AnalysisException(
                    "the studies have more than " + Study.MAX_VARIABLES + " variables between them",
                    "That is the limit. Check that each variable is spelled the same way throughout.");
        }
        return true;
    }

    private void inferVariables(List<Study> all) {
        List<String> unnamed = new ArrayList<>();
        for (Study study : all) {
            for (String name : study.variables()) {
                addVariable(name);
            }
            if (study.variables().isEmpty()) {
                unnamed.add(study.name());
            }
        }
        if (variables.isEmpty()) {
            int p = 0;
            for (Study study : all) {
                p = Math.max(p, study.size());
            }
            for (int i = 1; i <= p; i++) {
                addVariable(Integer.toString(i));
            }
        } else if (!unnamed.isEmpty()) {
            warnings.add("the unnamed variables of " + Words.list(unnamed) + " are taken to be " + Words.list(variables)
                    + ", in that order");
        }
    }

    /** Where each of the study's variables stands in the set. */
    private int[] locate(Study study) {
        if (study.variables().isEmpty() && study.size() != variables.size()) {
            throw new AnalysisException(
                    "study " + study.name() + " has " + study.size()
                            + " unnamed variables, which cannot be matched to the " + variables.size()
                            + " of the analysis (" + Words.list(variables) + ")",
                    "Name its variables, or check the number of its correlations: " + variables.size()
                            + " variables have " + Pairs.count(variables.size()) + ".");
        }
        int[] places = new int[study.size()];
        for (int i = 0; i < places.length; i++) {
            places[i] = study.variables().isEmpty()
                    ? i
                    : locate(study, study.variables().get(i));
        }
        return places;
    }

    private int locate(Study study, String name) {
        Integer place = indexByKey.get(VariableNames.key(name));
        if (place == null) {
            throw new AnalysisException(
                    "study " + study.name() + " has the variable " + name + ", which is not among "
                            + Words.list(variables),
                    Spelling.suggestion(name, variables)
                            + "Correct the name, or add it to the variables of the analysis.");
        }
        return place;
    }

    /** Adds the study with the variables that have a place (not -1) and a correlation, if it has any. */
    private boolean add(Study study, int[] places) {
        int[] ownByPlace = new int[variables.size()];
        Arrays.fill(ownByPlace, -1);
        int count = 0;
        for (int i = 0; i < places.length; i++) {
            if (places[i] >= 0 && isCorrelated(study, i, places)) {
                ownByPlace[places[i]] = i;
                count++;
            }
        }
        if (count == 0) {
            return false;
        }
        int[] own = new int[count];
        int[] at = new int[count];
        List<String> names = new ArrayList<>();
        for (int place = 0; place < ownByPlace.length; place++) {
            if (ownByPlace[place] >= 0) {
                own[names.size()] = ownByPlace[place];
                at[names.size()] = place;
                names.add(variables.get(place));
            }
        }
        studies.add(names.equals(study.variables()) ? study : rearranged(study, own, names));
        positions.add(at);
        return true;
    }

    private static Study rearranged(Study study, int[] own, List<String> names) {
        Optional<Vector> sd = study.sd();
        if (sd.isPresent()) {
            Vector all = sd.get();
            sd = Optional.of(Vector.generate(own.length, i -> all.get(own[i])));
        }
        return new Study(
                study.name(),
                names,
                study.r().select(own),
                study.n(),
                sd,
                study.attributes(),
                study.label(),
                study.artefacts().select(own));
    }

    private static boolean isCorrelated(Study study, int i, int[] places) {
        for (int j = 0; j < places.length; j++) {
            if (j != i && places[j] >= 0 && !Double.isNaN(study.r().get(i, j))) {
                return true;
            }
        }
        return false;
    }

    private StudySet toSet() {
        return new StudySet(variables, studies, positions, warnings);
    }
}
