@param RunPage page
!{var shown = new java.util.HashSet<String>();}
<section aria-labelledby="integrity">
  <h2 id="integrity">What the change did to its checks</h2>
  @for(var finding : page.gate.integrity().subList(0, Math.min(page.gate.integrity().size(), RunPage.LISTED)))
    <article class="card issue">
      <h3>
        @template.pill(status = finding.waiver() != null ? "waived" : Html.words(finding.level()))
        <code>${finding.place().toString()}</code>
        <span class="dim">${finding.rule().replace('_', ' ')} · ${finding.id()}</span>
      </h3>
      <p>${finding.message()}</p>
      @if(finding.waiver() != null)<p class="task">Waived: ${finding.waiver()}</p>@endif
      !{var diff = page.diffOf(finding.file());}
      @if(!diff.isEmpty() && shown.add(finding.file()))
        <pre class="lines">@for(var line : diff)<span class="${line.startsWith("+") ? "added" : line.startsWith("-") ? "removed" : line.startsWith("@@") ? "dim" : ""}">${line}</span>@endfor@if(diff.size() == RunPage.LISTED)<span class="dim">The rest is in changes.json.</span>@endif</pre>
      @endif
    </article>
  @endfor
  @if(page.gate.integrityTotal() > RunPage.LISTED)<p class="dim">And ${page.gate.integrityTotal() - RunPage.LISTED} more.</p>@endif
</section>
