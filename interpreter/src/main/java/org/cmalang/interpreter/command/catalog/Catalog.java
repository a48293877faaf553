package org.cmalang.interpreter.command.catalog;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.CommandSet;
import org.cmalang.interpreter.command.bias.BiasCommand;
import org.cmalang.interpreter.command.bias.CumulativeCommand;
import org.cmalang.interpreter.command.data.ClearCommand;
import org.cmalang.interpreter.command.data.CombineCommand;
import org.cmalang.interpreter.command.data.DuplicatesCommand;
import org.cmalang.interpreter.command.data.ExportCommand;
import org.cmalang.interpreter.command.data.LoadCommand;
import org.cmalang.interpreter.command.data.StudiesCommand;
import org.cmalang.interpreter.command.data.StudyCommand;
import org.cmalang.interpreter.command.data.VariablesCommand;
import org.cmalang.interpreter.command.equicorrelation.EquicorrelationCommand;
import org.cmalang.interpreter.command.figure.PlotCommand;
import org.cmalang.interpreter.command.figure.ReportCommand;
import org.cmalang.interpreter.command.figure.SplineCommand;
import org.cmalang.interpreter.command.help.HelpCommand;
import org.cmalang.interpreter.command.hypothesis.SampleCommand;
import org.cmalang.interpreter.command.hypothesis.TestCommand;
import org.cmalang.interpreter.command.hypothesis.VolumeCommand;
import org.cmalang.interpreter.command.likelihood.HomogeneityCommand;
import org.cmalang.interpreter.command.likelihood.IntervalCommand;
import org.cmalang.interpreter.command.likelihood.LoglikCommand;
import org.cmalang.interpreter.command.likelihood.MleCommand;
import org.cmalang.interpreter.command.likelihood.RegionCommand;
import org.cmalang.interpreter.command.likelihood.SliceCommand;
import org.cmalang.interpreter.command.pooling.CompareCommand;
import org.cmalang.interpreter.command.pooling.LeaveOneOutCommand;
import org.cmalang.interpreter.command.pooling.PoolCommand;
import org.cmalang.interpreter.command.pooling.PredictCommand;
import org.cmalang.interpreter.command.pooling.RegressCommand;
import org.cmalang.interpreter.command.sem.SemCommand;
import org.cmalang.interpreter.command.simulation.SimulateCommand;

/**
 * Every command. A class {@code LeaveOneOutCommand} is the command {@code leave_one_out}; it is not initialised until a
 * script uses it.
 */
public final class Catalog implements CommandSet {
    private static final List<Class<? extends Command>> COMMANDS = List.of(
            // Data
            VariablesCommand.class,
            StudyCommand.class,
            LoadCommand.class,
            StudiesCommand.class,
            CombineCommand.class,
            ClearCommand.class,
            DuplicatesCommand.class,
            // Exact likelihood
            LoglikCommand.class,
            MleCommand.class,
            HomogeneityCommand.class,
            IntervalCommand.class,
            RegionCommand.class,
            SliceCommand.class,
            SplineCommand.class,

            // Pooling and heterogeneity
            PoolCommand.class,
            CompareCommand.class,
            PredictCommand.class,
            RegressCommand.class,
            SemCommand.class,
            LeaveOneOutCommand.class,
            CumulativeCommand.class,
            BiasCommand.class,
            EquicorrelationCommand.class,

            // Hypotheses and simulation
            TestCommand.class,
            SampleCommand.class,
            VolumeCommand.class,
            SimulateCommand.class,

            // Figures, files and help
            PlotCommand.class,
            ReportCommand.class,
            ExportCommand.class,
            HelpCommand.class);

    private final Map<String, Class<? extends Command>> classes = new LinkedHashMap<>();
    private final Map<String, Command> instances = new HashMap<>();

    public Catalog() {
        for (Class<? extends Command> type : COMMANDS) {
            classes.put(nameOf(type), type);
        }
    }

    @Override
    public List<String> names() {
        return List.copyOf(classes.keySet());
    }

    @Override
    public Optional<Command> find(String name) {
        Class<? extends Command> type = classes.get(name);
        if (type != null && !instances.containsKey(name)) {
            try {
                instances.put(name, type.getConstructor().newInstance());
            } catch (ReflectiveOperationException e) {
                throw new LinkageError(type + " needs a public constructor without parameters", e);
            }
        }
        return Optional.ofNullable(instances.get(name));
    }

    private static String nameOf(Class<?> type) {
        String words = type.getSimpleName();
        StringBuilder name = new StringBuilder();
        for (int i = 0; i < words.length() - "Command".length(); i++) {
            char letter = words.charAt(i);
            name.append(i > 0 && Character.isUpperCase(letter) ? "_" : "").append(Character.toLowerCase(letter));
        }
        return name.toString();
    }
}
