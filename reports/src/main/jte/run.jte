@import org.beambench.report.RunCard
@param RunCard card
<aside class="run" id="run-${card.run().id()}" role="dialog" aria-label="Run ${card.run().id()}">
<a class="backdrop" href="#_" aria-hidden="true" tabindex="-1"></a>
<div>
<a class="close" href="#_">Close</a>
<h3>${card.run().name()}</h3>
@template.command(text = "beambench show " + card.run().id())
@if(card.mlflow() != null)<p><a class="mlflow" href="${card.mlflow()}">Open in MLflow</a></p>@endif
@if(card.again().isPresent())<h4>To compute it again</h4>@template.command(text = card.again().get())@endif
<h4>Record</h4>
<dl>
@for(var fact : card.facts().entrySet())<dt>${fact.getKey()}</dt><dd>${fact.getValue()}</dd>@endfor
@if(card.run().model() != null)<dt>model</dt><dd><a href="#run-${card.run().model()}">${card.run().model()}</a></dd>@endif
</dl>
@if(card.run().job() != null)
<h4>Configuration and seeds</h4>
<dl>@for(var param : card.run().params().entrySet())<dt>${param.getKey()}</dt><dd>${param.getValue()}</dd>@endfor</dl>
@endif
@if(card.file().isPresent() || !card.channels().isEmpty())<h4>Channels</h4>@endif
@if(card.file().isPresent())
<p><a href="${card.file().get()}" download>${card.run().id()}.csv</a> has each channel's hash and all its values, in full.</p>
@endif
@if(!card.channels().isEmpty())<pre>${card.channels()}</pre>@endif
@if(!card.log().isEmpty())<h4>What the script printed</h4><pre>${card.log()}</pre>@endif
@if(card.wholeLog().isPresent())@template.command(text = card.wholeLog().get())@endif
</div>
</aside>
