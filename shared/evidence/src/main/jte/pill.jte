@param String status
<span class="pill ${Headline.Tone.of(status).css()}">${status}</span>
