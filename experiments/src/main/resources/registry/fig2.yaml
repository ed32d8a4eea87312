# A drawing, with no run behind it. Coordinates are pixels from the top left.
label: Fig. 2
title: The unfolding framework and its layers
caption: >-
  Orange blocks hold learned weights, and blue ones belong to the sub-connected designs. The vector x
  holds the real and imaginary parts of F_{RF}, from x_{0} = 0; c is the mapping C in the same form; and
  ⊙ multiplies element by element. Z sums F_{opt}[k] F_{BB}[k]^{H} and G sums F_{BB}[k] F_{BB}[k]^{H}, so a
  layer's cost does not depend on the number of subcarriers.
section: paper
order: 20

plot:
  kind: diagram
  diagram:
    width: 870
    height: 372
    boxes:
      # (a)
      - {x: 8, y: 14, look: heading, text: "(a) The framework"}
      - {x: 26, y: 70, look: text, text: "H[k]"}
      - {x: 112, y: 70, w: 80, look: plain, text: "Target\nF_{opt}[k]"}
      - {x: 242, y: 70, w: 110, look: plain, text: "Least squares\nF_{BB}[k]"}
      - {x: 376, y: 70, w: 100, look: plain, text: "Sums over k\nZ and G"}
      - {x: 520, y: 70, w: 136, look: learned, text: "L layers of ManNet\nor subManNet"}
      - {x: 662, y: 70, w: 100, look: plain, text: "Unit modulus\nF_{RF}"}
      - {x: 792, y: 70, w: 104, look: plain, text: "Water-filling\nF_{BB}[k]"}
      - {x: 450, y: 124, look: text, text: "I_{net} iterations, from random phases"}
      - {x: 400, y: 172, w: 300, look: mask, text: "Antenna mapping C (sub-connected designs)"}
      - {x: 690, y: 172, look: text, text: "masks the layers, or their output"}
      # (b)
      - {x: 8, y: 226, look: heading, text: "(b) One ManNet layer"}
      - {x: 24, y: 272, look: text, text: "x_{ℓ−1}"}
      - {x: 112, y: 342, w: 88, look: plain, text: "u = xG − Z"}
      - {x: 216, y: 272, w: 58, look: learned, text: "⊙ w_{ℓ,1}"}
      - {x: 216, y: 342, w: 58, look: learned, text: "⊙ w_{ℓ,2}"}
      - {x: 272, y: 307, w: 26, look: plain, text: "+"}
      - {x: 322, y: 307, w: 34, look: plain, text: "ψ_{t}"}
      - {x: 370, y: 307, look: text, text: "x_{ℓ}"}
      # (c)
      - {x: 408, y: 226, look: heading, text: "(c) One subManNet layer"}
      - {x: 424, y: 272, look: text, text: "x_{ℓ−1}"}
      - {x: 512, y: 342, w: 88, look: plain, text: "u = xG − Z"}
      - {x: 662, y: 272, w: 58, look: learned, text: "⊙ w_{ℓ,1}"}
      - {x: 662, y: 342, w: 58, look: learned, text: "⊙ w_{ℓ,2}"}
      - {x: 706, y: 307, w: 26, look: plain, text: "+"}
      - {x: 752, y: 307, w: 34, look: plain, text: "ψ_{t}"}
      - {x: 594, y: 342, w: 38, look: mask, text: "⊙ c"}
      - {x: 806, y: 307, w: 38, look: mask, text: "⊙ c"}
      - {x: 854, y: 307, look: text, text: "x_{ℓ}"}
    arrows:
      # (a)
      - [42, 70, 72, 70]
      - [152, 70, 187, 70]
      - [297, 70, 326, 70]
      - [426, 70, 452, 70]
      - [588, 70, 612, 70]
      - [712, 70, 740, 70]
      - [645, 95, 645, 136, 242, 136, 242, 95]
      - [26, 82, 26, 172, 250, 172]
      - [550, 172, 580, 172, 580, 95]
      # (b)
      - [44, 272, 187, 272]
      - [54, 272, 54, 342, 68, 342]
      - [245, 272, 272, 272, 272, 291]
      - [245, 342, 272, 342, 272, 323]
      - [285, 307, 305, 307]
      - [156, 342, 187, 342]
      - [339, 307, 359, 307]
      # (c)
      - [444, 272, 633, 272]
      - [454, 272, 454, 342, 468, 342]
      - [691, 272, 706, 272, 706, 291]
      - [691, 342, 706, 342, 706, 323]
      - [719, 307, 735, 307]
      - [556, 342, 575, 342]
      - [613, 342, 633, 342]
      - [769, 307, 787, 307]
      - [825, 307, 843, 307]
