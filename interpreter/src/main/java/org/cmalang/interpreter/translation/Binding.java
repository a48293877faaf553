package org.cmalang.interpreter.translation;

import java.util.Objects;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.node.ExpressionNode;
import org.cmalang.interpreter.node.name.Local;
import org.cmalang.interpreter.node.name.ReadGlobalNode;
import org.cmalang.interpreter.node.name.ReadLocalNodeGen;
import org.cmalang.interpreter.node.name.WriteGlobalNode;
import org.cmalang.interpreter.node.name.WriteLocalNodeGen;
import org.cmalang.interpreter.node.name.WriteNode;
import org.cmalang.interpreter.runtime.Environment;
import org.cmalang.interpreter.runtime.Slot;
import org.cmalang.interpreter.script.Location;
import org.jspecify.annotations.Nullable;

/** What a name of the script stands for: exactly one of a global slot and a local. */
final class Binding {
    final @Nullable Slot global;
    final @Nullable Local local;

    /** False until the translation has passed its {@code let}, before which only functions may mention it. */
    boolean isDefined;

    /** True after {@code let mle = mle}, which must not stop a later {@code mle} from fitting anew. */
    boolean holdsNamesakeResult;

    /** The command whose result the last {@code let} gave to the name. */
    @Nullable
    Declaration resultOf;

    Binding(@Nullable Slot global, @Nullable Local local) {
        this.global = global;
        this.local = local;
    }

    ExpressionNode read(Location location) {
        return global != null
                ? new ReadGlobalNode(location, global)
                : ReadLocalNodeGen.create(location, Objects.requireNonNull(local));
    }

    WriteNode write(Environment environment) {
        return global != null
                ? new WriteGlobalNode(environment, global)
                : WriteLocalNodeGen.create(environment, Objects.requireNonNull(local));
    }
}
