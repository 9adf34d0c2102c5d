package dev.codeloop.shared.evidence.screen;

/** The rule names of the findings that a browser reports for a page, and the type names of UI test failures. */
public final class PageRules {
    public static final String UNCAUGHT_ERROR = "uncaught_error";
    public static final String CONSOLE_ERROR = "console_error";
    public static final String FAILED_REQUEST = "failed_request";
    public static final String OVERFLOW = "horizontal_overflow";
    public static final String AXE = "axe/";

    public static final String LOAD_FAILURE = "PageNotLoaded";
    public static final String VISUAL_CHANGE = "ScreenChanged";
    public static final String FLOW_FAILURE = "FlowFailed";

    private PageRules() {}
}
