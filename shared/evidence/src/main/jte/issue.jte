@import dev.codeloop.shared.evidence.diagnosis.Issue
@param Issue issue
!{var evidence = issue.evidence();}
<article class="card issue">
  <h3>
    @template.pill(Html.words(issue.severity()))
    @if(issue.file() != null)<code>${issue.file()}${issue.line() == null ? "" : ":" + issue.line()}</code>@endif
    <span class="dim">${Html.words(issue.category())}${issue.preexisting() ? ", also in the base" : ""}</span>
  </h3>
  <p>${issue.description()}</p>
  @if(evidence.excerpt() != null)
    <pre class="lines">@for(var line : evidence.excerpt().split("\n"))<span class="${line.startsWith(">") ? "removed" : ""}">${line}</span>@endfor</pre>
  @elseif(evidence.output() != null)
    <pre>${evidence.output()}</pre>
  @endif
  <dl class="pairs">
    @if(evidence.expected() != null)<dt>Expected</dt><dd><code>${evidence.expected()}</code></dd>@endif
    @if(evidence.actual() != null)<dt>Actual</dt><dd><code>${evidence.actual()}</code></dd>@endif
    @if(issue.affectedCount() > 0)<dt>Tests</dt><dd>${String.join(", ", issue.affectedTests())}${issue.affectedCount() > issue.affectedTests().size() ? " and " + (issue.affectedCount() - issue.affectedTests().size()) + " more" : ""}</dd>@endif
    @if(issue.rerun() != null)<dt>Rerun</dt><dd><code>${issue.rerun()}</code></dd>@endif
  </dl>
  <p class="task">${issue.repairTask()}</p>
</article>
