@import dev.codeloop.shared.base.text.Texts
@param RunPage page
!{var toFix = page.toFix(); var lesser = page.lesser(); var blocking = page.blocking();}
@if(!toFix.isEmpty() || !lesser.isEmpty() || !blocking.isEmpty())
  <section aria-labelledby="fix">
    <h2 id="fix">${toFix.isEmpty() && blocking.isEmpty() ? "Worth a look" : "What to fix"}</h2>
    @for(var finding : blocking)
      <article class="card issue">
        <h3>@template.pill("block") <code>${finding.place().toString()}</code> <span class="dim">${finding.rule().replace('_', ' ')}</span></h3>
        <p>${finding.message()}</p>
        <p class="task">${finding.repairTask()} <a href="#integrity">See the diff.</a></p>
      </article>
    @endfor
    @for(var issue : toFix)@template.issue(issue)@endfor
    @if(!lesser.isEmpty())
      <details class="lesser">
        <summary>${Texts.count(lesser.size(), "lesser issue")}</summary>
        @for(var issue : lesser)@template.issue(issue)@endfor
      </details>
    @endif
    @if(page.omittedIssues() > 0)<p class="dim">And ${page.omittedIssues()} more, which <code>codeloop diagnose</code> lists.</p>@endif
  </section>
@endif
