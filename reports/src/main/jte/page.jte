@import org.beambench.draw.Text
@import org.beambench.report.Page
@param Page page
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>beambench report${page.quick() ? " (quick)" : ""}</title>
<style>$unsafe{page.style()}</style>
</head>
<body>
<header>
  <p class="brand">beambench report</p>
  <h1>Wideband hybrid beamforming</h1>
  <p class="settings">An independent implementation of Nguyen et al.,
    <cite>Deep Unfolding Hybrid Beamforming Designs for THz Massive MIMO Systems</cite> (arXiv:2302.12041).
    <a href="#contents">Contents</a></p>
  @if(page.quick())
  <p class="warning" id="quick"><strong>Quick run.</strong> The figures so marked use small sizes and few channels.
    They show that everything works, and are not results to cite.</p>
  @endif
</header>
<main>
@for(var answer : page.answers())
@template.answer(answer = answer)
@endfor
@if(!page.scorecard().rows().isEmpty())
@template.scorecard(card = page.scorecard())
@endif
<nav id="contents" aria-label="Contents">
  <h2>Contents</h2>
  <p>Every number is computed from logged runs. Bars, bands and ± give 95% intervals of the mean over channels; +0.4/−0.2 is
    an interval that reaches further on one side. Commands work in the folder in which the experiments were run.
    <noscript>Add <code>--workspace</code> to them unless yours is <code>results</code>.</noscript>
    <span class="screen">Select a point or a number to open its run.</span>
    <span class="with-script">Select a name in a legend to hide or show its series.</span></p>
  <div>
    @for(var section : page.sections())
    <h3>${page.title(section)}</h3>
    @for(var figure : page.figures(section))
    <a href="#figure-${figure.id()}"><strong>$unsafe{Text.html(figure.heading().label())}</strong> $unsafe{Text.html(figure.heading().title())}</a>
    @endfor
    @endfor
    @if(!page.leaderboards().isEmpty())<a href="#leaderboards"><strong>Leaderboards</strong></a>@endif
    @if(!page.comparisons().isEmpty())<a href="#comparisons"><strong>Comparisons</strong></a>@endif
  </div>
</nav>
<a class="up screen" href="#contents">Contents</a>
@for(var section : page.sections())
<section>
  <h2>${page.title(section)}</h2>
  @for(var figure : page.figures(section))
  @template.figure(figure = figure)
  @endfor
</section>
@endfor
@if(!page.leaderboards().isEmpty())
<section id="leaderboards">
  <h2>Leaderboards</h2>
  <p>Each ranks all the series above that met the same channels under the same conditions. "Behind the best" is a paired
    difference: in points of the optimum for the score, and else in the unit of what ranks. It is a tie where its interval includes zero.</p>
  @for(var board : page.leaderboards())
  @template.leaderboard(board = board)
  @endfor
</section>
@endif
@if(!page.comparisons().isEmpty())
<section id="comparisons">
  <h2>Comparisons</h2>
  @for(var view : page.comparisons())
  @template.comparison(view = view)
  @endfor
</section>
@endif
</main>
<footer>
  <p>${page.runs().size()} runs. Code: ${String.join("; ", page.builds())}. Machine: ${String.join("; ", page.machines())}.</p>
</footer>
@for(var card : page.runs())
@template.run(card = card)
@endfor
<script>$unsafe{page.script()}</script>
</body>
</html>
