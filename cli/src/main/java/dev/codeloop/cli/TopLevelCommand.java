package dev.codeloop.cli;

import java.util.List;
import java.util.Locale;

/** The words that may follow {@code codeloop}, in the order of the help. */
enum TopLevelCommand {
    VERIFY,
    DIAGNOSE,
    GATE_CHECK,
    STATUS,
    NEXT,
    SECTIONS,
    RELEASE_READINESS,
    PROMPTS,
    DOCTOR,
    INSPECT,
    RUNS,
    REPORT,
    DASHBOARD,
    IMPORT,
    VISUAL_REVIEW,
    UPDATE_BASELINE,
    VISUAL_ATTRIBUTION,
    IMAGE_DIFF,
    DESIGN,
    INIT,
    HOOK,
    GITHUB,
    BADGE,
    SCREENSHOT,
    SCREENS,
    PRESETS,
    INTERACT,
    RECORD,
    REPLAY,
    LOOP,
    WORKFLOW,
    EVAL,
    PUBLISH,
    LOGIN,
    LOGOUT,
    KEYS,
    REPO,
    USAGE,
    MCP,
    WARM_UP;

    /** Building a command is slow, so all are built only if none is named: for the help, or for a spelling hint. */
    static List<TopLevelCommand> neededFor(List<String> words) {
        if (words.equals(List.of("--version"))) return List.of();
        for (var command : values()) {
            if (words.indexOf(command.name().toLowerCase(Locale.ROOT).replace('_', '-')) == 0) return List.of(command);
        }
        return List.of(values());
    }

    /** A switch, and not a method reference in each constant, so that only the chosen command's classes are loaded. */
    CliCommand create() {
        return switch (this) {
            case VERIFY -> VerifyCommands.verify();
            case DIAGNOSE -> VerifyCommands.diagnose();
            case GATE_CHECK -> VerifyCommands.gateCheck();
            case STATUS -> VerifyCommands.status();
            case NEXT -> VerifyCommands.next();
            case SECTIONS -> SectionCommands.sections();
            case RELEASE_READINESS -> SectionCommands.releaseReadiness();
            case PROMPTS -> SectionCommands.prompts();
            case DOCTOR -> SetupCommands.doctor();
            case INSPECT -> SetupCommands.inspect();
            case RUNS -> RunsCommand.create();
            case REPORT -> ReportCommands.report();
            case DASHBOARD -> DashboardCommand.create();
            case IMPORT -> VerifyCommands.importReports();
            case VISUAL_REVIEW -> VisualCommands.review();
            case UPDATE_BASELINE -> VisualCommands.updateBaseline();
            case VISUAL_ATTRIBUTION -> VisualCommands.attribution();
            case IMAGE_DIFF -> VisualCommands.imageDiff();
            case DESIGN -> VisualCommands.design();
            case INIT -> SetupCommands.init();
            case HOOK -> HookCommand.create();
            case GITHUB -> GitHubCommand.create();
            case BADGE -> ReportCommands.badge();
            case SCREENSHOT -> BrowserCommands.screenshot();
            case SCREENS -> BrowserCommands.screens();
            case PRESETS -> BrowserCommands.presets();
            case INTERACT -> InteractCommand.create();
            case RECORD -> BrowserCommands.record();
            case REPLAY -> BrowserCommands.replay();
            case LOOP -> LoopCommand.create();
            case WORKFLOW -> WorkflowCommand.create();
            case EVAL -> EvalCommand.create();
            case PUBLISH -> TeamCommands.publish();
            case LOGIN -> TeamCommands.login();
            case LOGOUT -> TeamCommands.logout();
            case KEYS -> TeamCommands.keys();
            case REPO -> RepoCommand.create();
            case USAGE -> TeamCommands.usage();
            case MCP -> McpCommand.create();
            case WARM_UP -> WarmUpCommand.create();
        };
    }
}
