@import dev.codeloop.shared.evidence.html.Html
@import dev.codeloop.shared.base.text.Durations
@import dev.codeloop.shared.base.text.Texts
@param ListPage.Page page
!{var filter = page.filter();}
@if(page.projects().isEmpty())
  <div class="card empty">
    <h1>No runs yet</h1>
    <p>Run the project's checks, and the run will show here as it happens.</p>
    <pre>codeloop verify --gate</pre>
    <p class="dim">For a run that was downloaded from CI, start this with <code>codeloop dashboard run.zip</code>.</p>
  </div>
@else
  <div class="head">
    <h1>Runs</h1>
    <span class="dim">${Texts.count(page.projects().stream().mapToInt(Runs.Summary::runs).sum(), "run")} stored</span>
  </div>
  @if(page.scores() != null)@template.plot(page.scores())@endif
  <form action="${filter.path()}" role="search">
    <label>Search <input type="search" name="q" value="${filter.text()}"></label>
    <label>Verdict
      <select name="status">
        <option value="">Any</option>
        <option value="pass" selected="${filter.status().equals("pass")}">Passed</option>
        <option value="fail" selected="${filter.status().equals("fail")}">Failed</option>
        <option value="review" selected="${filter.status().equals("review")}">To review, or inconclusive</option>
        <option value="running" selected="${filter.status().equals("running")}">Running</option>
      </select>
    </label>
    <label>Branch <input name="branch" value="${filter.branch()}"></label>
    @if(page.projects().size() > 1)
      <label>Project
        <select name="project">
          <option value="">Any</option>
          @for(var project : page.projects())<option value="${project.name()}" selected="${project.name().equals(filter.project())}">${project.name()}</option>@endfor
        </select>
      </label>
    @endif
    <button>Filter</button>
  </form>
  <div class="card">
    @if(page.slice().runs().isEmpty())
      <p class="inset">No run matches. <a href="${filter.path()}">Show them all.</a></p>
    @else
      <table class="linked">
        <thead><tr><th>Verdict</th><th class="number">Score</th><th class="wide">Result</th><th>Branch</th><th>Started</th><th class="number">Time</th></tr></thead>
        <tbody>
          @for(var row : page.slice().runs())
            <tr>
              <td><a class="pill ${row.headline().tone().css()}" href="${filter.linkTo(row)}">${row.headline().title()}</a></td>
              <td class="number"><b>${row.headline().score()}</b></td>
              <td class="wide">${Texts.clip(row.summary(), 160)}</td>
              <td class="dim">${Texts.clip(row.branch() != null ? row.branch() : page.projects().size() > 1 ? row.project() : "", 28)}</td>
              <td class="dim"><time datetime="${row.created().toString()}">${Html.time(row.created())}</time></td>
              <td class="number dim">${row.durationMs() == null ? "" : Durations.describe(row.durationMs())}</td>
            </tr>
          @endfor
        </tbody>
      </table>
    @endif
  </div>
  @if(filter.offset() > 0 || page.slice().more())
    <ul class="facts">
      @if(filter.offset() > 0)<li><a href="${filter.from(filter.offset() - filter.limit())}">Newer runs</a></li>@endif
      @if(page.slice().more())<li><a href="${filter.from(filter.offset() + filter.limit())}">Older runs</a></li>@endif
    </ul>
  @endif
@endif
