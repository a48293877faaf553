package org.cmalang.interpreter.command;

/** What commands share. A script that fails leaves it as it was, since the interpreter goes back to a {@link #copy}. */
public final class Session {
    private final CommandSet commands;
    private final boolean interactive;
    private final Studies studies;
    private final History history;
    private final FilesRead filesRead;

    public Session(CommandSet commands) {
        this(commands, false, new Studies(), new History(), new FilesRead());
    }

    private Session(CommandSet commands, boolean interactive, Studies studies, History history, FilesRead filesRead) {
        this.commands = commands;
        this.interactive = interactive;
        this.studies = studies;
        this.history = history;
        this.filesRead = filesRead;
    }

    /** A session with the same contents, for one script or interactive entry to change. */
    public Session copy(boolean forInteractiveEntry) {
        return new Session(commands, forInteractiveEntry, studies.copy(), history.copy(), filesRead);
    }

    public CommandSet commands() {
        return commands;
    }

    public boolean isInteractive() {
        return interactive;
    }

    public Studies studies() {
        return studies;
    }

    public History history() {
        return history;
    }

    /** Copies share it: a file stays protected even if the script that read it fails. */
    public FilesRead filesRead() {
        return filesRead;
    }
}
