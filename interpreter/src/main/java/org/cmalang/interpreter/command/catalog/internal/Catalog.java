package org.cmalang.interpreter.command.catalog.internal;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cmalang.interpreter.command.data.internal.ClearCommand;
import org.cmalang.interpreter.command.data.internal.CombineCommand;
import org.cmalang.interpreter.command.data.internal.DuplicatesCommand;
import org.cmalang.interpreter.command.data.internal.ExportCommand;
import org.cmalang.interpreter.command.data.internal.LoadCommand;
import org.cmalang.interpreter.command.data.internal.StudiesCommand;
import org.cmalang.interpreter.command.data.internal.StudyCommand;
import org.cmalang.interpreter.command.data.internal.VariablesCommand;
import org.cmalang.interpreter.command.equicorrelation.internal.EquicorrelationCommand;
import org.cmalang.interpreter.command.figure.internal.PlotCommand;
import org.cmalang.interpreter.command.figure.internal.ReportCommand;
import org.cmalang.interpreter.command.figure.internal.SplineCommand;
import org.cmalang.interpreter.command.help.internal.HelpCommand;
import org.cmalang.interpreter.command.hypothesis.internal.SampleCommand;
import org.cmalang.interpreter.command.hypothesis.internal.TestCommand;
import org.cmalang.interpreter.command.hypothesis.internal.VolumeCommand;
import org.cmalang.interpreter.command.internal.Command;
import org.cmalang.interpreter.command.internal.CommandSet;
import org.cmalang.interpreter.command.likelihood.internal.HomogeneityCommand;
import org.cmalang.interpreter.command.likelihood.internal.IntervalCommand;
import org.cmalang.interpreter.command.likelihood.internal.LoglikCommand;
import org.cmalang.interpreter.command.likelihood.internal.MleCommand;
import org.cmalang.interpreter.command.likelihood.internal.RegionCommand;
import org.cmalang.interpreter.command.likelihood.internal.SliceCommand;
import org.cmalang.interpreter.command.pooling.internal.CompareCommand;
import org.cmalang.interpreter.command.pooling.internal.LeaveOneOutCommand;
import org.cmalang.interpreter.command.pooling.internal.PoolCommand;
import org.cmalang.interpreter.command.pooling.internal.RegressCommand;
import org.cmalang.interpreter.command.simulation.internal.SimulateCommand;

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
            RegressCommand.class,
            LeaveOneOutCommand.class,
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
