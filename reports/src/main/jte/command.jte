@param String text
<p class="command"><code>${text}</code></p>
