@import dev.codeloop.shared.evidence.html.Html
@param Pages.ComparePage page
!{var result = page.comparison();}
@if(page.choices().size() < 2)
  <div class="card empty">
    <h1>Nothing to compare yet</h1>
    <p>It takes two finished runs. Change something, and verify again.</p>
    <pre>codeloop verify</pre>
  </div>
@else
  <h1>Compare two runs</h1>
  <form action="/compare">
    @for(var side : java.util.List.of("base", "run"))
      <label>${side.equals("base") ? "From" : "To"}
        <select name="${side}">
          @for(var row : page.choices())
            <option value="${row.runId()}" selected="${result != null && row.runId().equals(side.equals("base") ? result.baseRunId() : result.runId())}">${row.headline().title()} · ${Html.time(row.created())} · ${row.runId().substring(row.runId().length() - 6)}</option>
          @endfor
        </select>
      </label>
    @endfor
    <button>Compare</button>
  </form>
@endif
@if(result != null && page.choices().size() >= 2)
  <section class="card verdict ${result.regressed() ? "fail" : "running"}" aria-labelledby="outcome">
    <div>
      <h2 id="outcome">${result.regressed() ? "Regressed" : "No regression"}</h2>
      @if(result.regressed())<p>${String.join("; ", result.regressions())}</p>@endif
      @if(result.note() != null)<p>${result.note()}</p>@endif
      @if(result.groups().isEmpty() && result.metrics().isEmpty())<p>No test and no metric differs.</p>@endif
      <ul class="facts">
        <li>From <a href="/runs/${result.baseRunId()}">${result.baseRunId()}</a> (${Html.words(result.baseStatus())})</li>
        <li>to <a href="/runs/${result.runId()}">${result.runId()}</a> (${Html.words(result.status())})</li>
      </ul>
    </div>
  </section>
  @for(var group : result.groups())
    <h2>${group.title()} <span class="dim">${group.total()}</span></h2>
    <div class="card">
      <table>
        <thead><tr><th>Test</th><th class="wide">Detail</th><th class="number">Step</th></tr></thead>
        <tbody>
          @for(var test : group.tests())
            <tr><th scope="row" class="name">${test.name()}</th><td class="wide dim">${test.detail()}</td><td class="number dim">${test.step()}</td></tr>
          @endfor
        </tbody>
      </table>
    </div>
    @if(group.total() > group.tests().size())<p class="dim">And ${group.total() - group.tests().size()} more.</p>@endif
  @endfor
  @if(!result.metrics().isEmpty())
    <h2>Metrics</h2>
    <div class="card">
      <table>
        <thead><tr><th>Metric</th><th class="wide">Bounds</th><th class="number">Change</th></tr></thead>
        <tbody>
          @for(var change : result.metrics())
            <tr>
              <th scope="row" class="name">${change.name()}</th>
              <td class="wide">@if(change.breach() != null)<span class="pill fail">${change.breach()}</span>@endif</td>
              <td class="number">${change.describe()}</td>
            </tr>
          @endfor
        </tbody>
      </table>
    </div>
  @endif
@endif
