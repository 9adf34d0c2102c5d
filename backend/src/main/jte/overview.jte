@import dev.codeloop.shared.evidence.html.Html
@param RunPages.Overview overview
@if(overview.entries().isEmpty())
  <div class="card empty">
    <h1>Nothing here yet</h1>
    @if(overview.site() != null)
      <p>Publish a run from a project, or ask a repository's owner to add you.</p>
      <pre>export CODELOOP_API_URL=${overview.site()}
codeloop login
codeloop verify
codeloop publish --artifacts</pre>
    @else
      <p>A repository's owner can show its verdicts here.</p>
      <pre>codeloop repo set --showcase</pre>
    @endif
  </div>
@else
  <div class="head"><h1>${overview.title()}</h1></div>
  <div class="card">
    <table>
      <thead><tr><th>Repository</th><th>Default branch</th><th class="number">Score</th><th class="number">Checked</th></tr></thead>
      <tbody>
        @for(var entry : overview.entries())
          !{var headline = entry.latest() == null ? null : entry.latest().read().headline();}
          <tr>
            <th scope="row" class="name"><a href="${entry.link()}">${entry.name()}</a></th>
            @if(headline == null)
              <td><span class="pill unproved">No verdict</span></td><td></td><td></td>
            @else
              !{var at = java.time.Instant.ofEpochMilli(entry.latest().startedMs());}
              <td><span class="pill ${headline.tone().css()}">${headline.title()}</span></td>
              <td class="number"><b>${headline.score()}</b></td>
              <td class="number dim"><time datetime="${at.toString()}">${Html.time(at)}</time></td>
            @endif
          </tr>
        @endfor
      </tbody>
    </table>
  </div>
@endif
