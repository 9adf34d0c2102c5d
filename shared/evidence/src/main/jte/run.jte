@import dev.codeloop.shared.evidence.run.FindingCounts
@import dev.codeloop.shared.evidence.run.RunStatus
@import dev.codeloop.shared.evidence.run.TestCounts
@import dev.codeloop.shared.base.text.Durations
@import dev.codeloop.shared.base.text.Texts
@param RunPage page
!{var manifest = page.manifest; var gate = page.gate; var source = manifest.source(); var score = page.headline.score();}
<section class="card verdict ${page.headline.tone().css()}" aria-labelledby="verdict">
  @if(score != null)
    <svg class="ring" viewBox="0 0 44 44" role="img" aria-label="Score ${score} of 100">
      <circle cx="22" cy="22" r="19"/>
      <circle class="share" cx="22" cy="22" r="19" pathLength="100" stroke-dasharray="${score} 100"/>
      <text x="22" y="26.5">${score}</text>
    </svg>
  @endif
  <div>
    <h1 id="verdict">${page.headline.title()}</h1>
    <p>${manifest.summary()}</p>
    @if(gate != null && (!gate.passed() || !gate.reservations().isEmpty()))
      <p class="next">${gate.next()}</p>
    @elseif(gate == null && manifest.status() == RunStatus.PASS)
      <p class="next">No gate check has judged this run. <code>codeloop gate-check</code> does.</p>
    @endif
    <ul class="facts">
      <li><time datetime="${manifest.startedAt().toString()}">${Html.time(manifest.startedAt())}</time></li>
      @if(manifest.durationMs() > 0)<li>${Durations.describe(manifest.durationMs())}</li>@endif
      @if(source.branch() != null)<li>${source.branch()}</li>@endif
      @if(source.commit() != null)<li><code>${source.commit().substring(0, Math.min(7, source.commit().length()))}</code>${source.clean() ? "" : " with changes"}</li>@endif
      <li><code>${manifest.runId()}</code></li>
    </ul>
  </div>
</section>

@if(manifest.status().hasVerdict())
  !{var counts = TestCounts.ofSteps(manifest.steps()); var findings = FindingCounts.ofSteps(manifest.steps()); var coverage = page.coverage();}
  <dl class="tiles">
    <div class="card"><dt>Passed</dt><dd>${counts.passed()}</dd></div>
    <div class="card ${counts.failed() > 0 ? "fail" : ""}"><dt>Failed</dt><dd>${counts.failed()}</dd></div>
    <div class="card ${counts.skipped() > 0 ? "review" : ""}"><dt>Skipped</dt><dd>${counts.skipped()}</dd></div>
    <div class="card ${findings.error() > 0 ? "fail" : ""}"><dt>Errors / warnings</dt><dd>${findings.error()} / ${findings.warning()}</dd></div>
    @if(coverage != null)
      <div class="card"><dt>Lines covered</dt><dd>${coverage.linesCovered()} / ${coverage.linesTotal()}</dd></div>
    @endif
    @if(gate != null && gate.changedLines() != null)
      <div class="card"><dt>Changed lines covered</dt><dd>${gate.changedLines().linesCovered()} / ${gate.changedLines().linesTotal()}</dd></div>
    @endif
  </dl>
  @if(page.verdictOnly != null)<p class="dim">${page.verdictOnly}</p>@endif
  @template.issues(page)
  @if(gate != null)@template.gates(gate)@endif
  @template.tests(page)
  @if(gate != null && !gate.integrity().isEmpty())@template.integrity(page)@endif
  @template.screens(page)
  @template.videos(page)
@endif

!{var logs = page.logs();}
@if(!logs.isEmpty())
  <section aria-labelledby="logs">
    <h2 id="logs">Logs</h2>
    <div class="card rows">
      @for(var log : logs)
        <details open="${page.isRunning()}">
          <summary>${log.name()}</summary>
          @if(log.omittedLines() > 0)<p class="dim">${Texts.count(log.omittedLines(), "earlier line")} left out.</p>@endif
          <pre class="log" tabindex="0">${log.tail().isEmpty() ? "It printed nothing." : log.tail()}</pre>
          @if(log.link() != null)<p><a href="${log.link()}">The whole log of ${log.name()}</a></p>@endif
        </details>
      @endfor
    </div>
  </section>
@endif
