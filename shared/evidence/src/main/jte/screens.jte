@import dev.codeloop.shared.base.text.Texts
@param RunPage page
!{var pictures = page.pictures();}
@if(!pictures.isEmpty())
  <section aria-labelledby="screens">
    <h2 id="screens">Screens</h2>
    <div class="screens">
      @for(var picture : pictures)
        !{var screen = picture.screen(); boolean slides = picture.before() != null && picture.image() != null;}
        <article class="card issue ${slides ? "whole" : ""}">
          <h3>@template.pill(Html.words(screen.status())) ${screen.id()}@if(screen.changedPixels() > 0) <span class="dim">${Texts.count(screen.changedPixels(), "pixel")}</span>@endif</h3>
          @if(!screen.regions().isEmpty())
            <p>At <code>${Texts.some(screen.regions().stream().flatMap(area -> area.elements().stream()).distinct().toList(), 5)}</code> ${screen.note()}</p>
          @endif
          @if(slides)
            <div class="stage">
              <label class="slider"><span>Before</span> <input type="range" min="0" max="100" value="50" aria-label="Before and after of ${screen.id()}"> <span>After</span></label>
              <div class="compare">
                <img src="${picture.image()}" alt="${screen.id()} in this run">
                <img class="before" src="${picture.before()}" alt="The baseline of ${screen.id()}">
              </div>
            </div>
            @if(picture.diff() != null)
              <details><summary>The changed pixels</summary><img src="${picture.diff()}" alt="The pixels that changed in ${screen.id()}" loading="lazy"></details>
            @endif
          @elseif(picture.image() != null)
            <img class="thumb" src="${picture.image()}" alt="${screen.id()}" loading="lazy">
          @else
            <p class="dim">Its picture is too large for this file, and is in the run's folder.</p>
          @endif
        </article>
      @endfor
    </div>
  </section>
@endif
