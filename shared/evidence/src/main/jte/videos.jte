@import dev.codeloop.shared.base.text.Durations
@param RunPage page
!{var videos = page.videos();}
@if(!videos.isEmpty())
  <section aria-labelledby="videos">
    <h2 id="videos">Flows</h2>
    @for(var video : videos)
      <article class="card issue">
        <h3>${video.name()}</h3>
        <div class="film">
          @if(video.source() != null)
            <video src="${video.source()}" poster="${video.poster()}" controls muted preload="metadata" aria-label="The flow ${video.name()}"></video>
          @endif
          <ol>
            @for(var entry : video.log().entries().subList(0, Math.min(video.log().entries().size(), RunPage.LISTED)))
              <li><button type="button" class="${Html.words(entry.kind()).replace(' ', '-')}" data-at="${entry.atMs()}"><span class="dim">${Durations.describe(entry.atMs())}</span> <span>${entry.text()}</span></button></li>
            @endfor
          </ol>
        </div>
      </article>
    @endfor
  </section>
@endif
