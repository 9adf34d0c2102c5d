package dev.codeloop.shared.base.option;

/** Where a relative path that was typed on the command line starts. A shell completes from the working directory; results give paths from the project's root. */
public enum PathLookup {
    /** The value is passed on as it was typed. */
    NONE,
    /** Always from the working directory. */
    WORKING_DIRECTORY,
    /** From the working directory if that names an existing file or folder of the project; else from the root. */
    PROJECT_ENTRY,
    /** From the working directory if that names an existing file, even outside the project; else from the root. */
    ANY_FILE
}
