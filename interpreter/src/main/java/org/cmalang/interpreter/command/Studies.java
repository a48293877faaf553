package org.cmalang.interpreter.command;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.study.Sample;
import org.cmalang.stdlib.study.Study;
import org.cmalang.stdlib.study.StudySet;
import org.cmalang.stdlib.text.internal.VariableNames;
import org.cmalang.stdlib.text.internal.Words;
import org.jspecify.annotations.Nullable;

/** The studies of a session, its declared variables, and which of both are selected. */
public final class Studies {
    public static final int MAX_STUDIES = 1_000_000;

    private final Map<String, Sample> byName = new LinkedHashMap<>();
    private List<String> declaredVariables = List.of();
    private List<String> loadedOrder = List.of();
    private Selection selection = Selection.ALL;
    private @Nullable StudySet matched;
    private boolean mayReplace;
    private boolean hasReplaced;

    Studies copy() {
        Studies copy = new Studies();
        copy.byName.putAll(byName);
        copy.declaredVariables = declaredVariables;
        copy.loadedOrder = loadedOrder;
        copy.selection = selection;
        copy.matched = matched;
        copy.mayReplace = mayReplace;
        copy.hasReplaced = hasReplaced;
        return copy;
    }

    /** Every study, selected or not, in the order in which they were added. */
    public List<Sample> all() {
        return List.copyOf(byName.values());
    }

    public List<String> names() {
        return List.copyOf(byName.keySet());
    }

    public boolean has(String name) {
        return byName.containsKey(name);
    }

    /** Adds a study, or replaces the one of its name. */
    public void put(Sample study) {
        if (byName.size() >= MAX_STUDIES && !has(study.name())) {
            throw new AnalysisException(
                    "there are already " + Words.grouped(MAX_STUDIES) + " studies",
                    "That is the limit. Forget them with clear.");
        }
        hasReplaced |= byName.put(study.name(), study) != null;
        matched = null;
    }

    /** Whether a script has asked that a study replace the one of its name. */
    boolean mayReplace() {
        return mayReplace;
    }

    public void allowReplacing(boolean allowed) {
        mayReplace = allowed;
    }

    /** Whether any study of the session has replaced another. */
    public boolean hasReplaced() {
        return hasReplaced;
    }

    /** What {@code variables} named, or nothing. */
    public List<String> declaredVariables() {
        return declaredVariables;
    }

    public void declareVariables(List<String> names) {
        declaredVariables = List.copyOf(names);
        matched = null;
    }

    /** Lets these variables appear next, in this order, as they do in a file whose first study lacks some of them. */
    public void continueOrder(List<String> names) {
        List<String> order = new ArrayList<>(variablesOf(byName.values()).values());
        order.addAll(names);
        loadedOrder = List.copyOf(order);
        matched = null;
    }

    /** The declared variables, or else those that any study names, in order of first appearance. */
    public List<String> variables() {
        return declaredVariables.isEmpty()
                ? List.copyOf(variablesOf(byName.values()).values())
                : declaredVariables;
    }

    /** The names of the attributes that any study has. */
    public Set<String> attributes() {
        Set<String> names = new LinkedHashSet<>();
        for (Sample study : byName.values()) {
            names.addAll(study.attributes().keySet());
        }
        return names;
    }

    public Selection selection() {
        return selection;
    }

    public void select(Selection chosen) {
        selection = chosen;
        matched = null;
    }

    public void clear() {
        byName.clear();
        declaredVariables = List.of();
        loadedOrder = List.of();
        select(Selection.ALL);
    }

    /** The selected studies, cut to the selected variables; an error if there are none. */
    List<Sample> selected() {
        return selection.variables().isEmpty()
                ? chosen()
                : List.copyOf(matched().studies());
    }

    StudySet matched() {
        if (matched == null) {
            List<Study> studies = new ArrayList<>();
            for (Sample sample : chosen()) {
                if (!(sample instanceof Study study)) {
                    throw new AnalysisException(
                            "study " + sample.name() + " gives only an equicorrelation, not its correlations",
                            "Analyse it with equicorrelation, or leave it out with combine all except.");
                }
                studies.add(study);
            }
            StudySet all = match(studies);
            matched = selection.variables().isEmpty() ? all : all.keepVariables(selection.variables());
        }
        return matched;
    }

    private StudySet match(List<Study> studies) {
        try {
            return StudySet.of(variablesFor(studies), studies);
        } catch (AnalysisException fault) {
            boolean unnamed =
                    studies.stream().anyMatch(study -> study.variables().isEmpty());
            throw unnamed
                    ? new AnalysisException(
                            fault.problem(), fault.remedy() + " A study names its variables with vars=[...].")
                    : fault;
        }
    }

    private List<Sample> chosen() {
        List<Sample> chosen = new ArrayList<>();
        for (Sample study : byName.values()) {
            if (selection.includes(study.name())) {
                chosen.add(study);
            }
        }
        if (chosen.isEmpty()) {
            throw new AnalysisException(
                    "there are no studies to analyse", "Add one, as in: study A r=.35 n=127. Or load a file.");
        }
        return chosen;
    }

    /** Keeps the session's order whichever studies are selected, so that rho[1] goes on meaning the same pair. */
    private List<String> variablesFor(List<Study> studies) {
        if (!declaredVariables.isEmpty() || (studies.size() == byName.size() && loadedOrder.isEmpty())) {
            return declaredVariables;
        }
        for (Study study : studies) {
            if (study.variables().isEmpty()) {
                return List.of();
            }
        }
        Map<String, String> ordered = variablesOf(byName.values());
        ordered.keySet().retainAll(variablesOf(studies).keySet());
        return List.copyOf(ordered.values());
    }

    private Map<String, String> variablesOf(Collection<? extends Sample> samples) {
        Map<String, String> byKey = new LinkedHashMap<>();
        Set<String> spellings = new HashSet<>();
        for (Sample sample : samples) {
            for (String name : sample instanceof Study study ? study.variables() : List.<String>of()) {
                if (spellings.add(name)) {
                    byKey.putIfAbsent(VariableNames.key(name), name);
                }
            }
        }
        Map<String, String> ordered = new LinkedHashMap<>();
        for (String name : loadedOrder) {
            String key = VariableNames.key(name);
            if (byKey.containsKey(key)) {
                ordered.put(key, byKey.get(key));
            }
        }
        ordered.putAll(byKey);
        return ordered;
    }
}
