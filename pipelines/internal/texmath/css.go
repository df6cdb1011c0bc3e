package texmath

// CSS styles the output of [Formula.MathML]. The page supplies the font
// "Latin Modern Math", and may supply "Latin Modern Roman" for italic and bold words.
const CSS = `math{font-family:"Latin Modern Math",math;font-style:normal;font-weight:normal;text-align:left}
.math.display{display:block;text-align:center;overflow-x:auto;overflow-y:hidden;padding:.2em 0}
.math.display>math{margin:.2em 0}
math .prime{font-size:1.45em;font-feature-settings:"ssty" 0}
math mfrac{padding:0 .12em}
math .choose>mfrac{padding:0}
math .fenced{margin:-.1em 0}
math .it{font-family:"Latin Modern Roman","Latin Modern Math",serif;font-style:italic}
math .bf{font-family:"Latin Modern Roman","Latin Modern Math",serif;font-weight:bold}
math .o1{padding-right:.03em}math .o2{padding-right:.06em}math .o3{padding-right:.09em}
math .o4{padding-right:.11em}math .o5{padding-right:.14em}math .o7{padding-right:.21em}
math .s1>:last-child{margin-left:.04em}math .s2>:last-child{margin-left:.09em}math .s3>:last-child{margin-left:.13em}
math .s4>:last-child{margin-left:.16em}math .s5>:last-child{margin-left:.2em}math .s7>:last-child{margin-left:.3em}
math mover[accent]>mo:last-child{margin-bottom:.08em}
math munder[accentunder]>mo:last-child{margin-top:.08em}
math .dots{letter-spacing:.167em;margin-right:-.167em}
math .integral{margin-right:-.4em}
math .skew1{position:relative;left:.04em}math .skew2{position:relative;left:.11em}
math .over{border-top:.05em solid;padding-top:.12em;margin-top:.05em}
math .under{border-bottom:.05em solid;padding-bottom:.12em}
math .box{border:.05em solid;padding:.3em}
math mtd{padding:0 .5em}
math mtd.l{text-align:left;text-align:-webkit-left;justify-items:start}
math mtd.r{text-align:right;text-align:-webkit-right;justify-items:end}
math :is(.matrix,.cases,.small)>mtr>:first-child{padding-left:0}
math :is(.matrix,.cases,.small)>mtr>:last-child{padding-right:0}
math .cases>mtr>mtd{padding-top:.12em;padding-bottom:.12em}
math .small{padding:0 .2em}
math .small>mtr>mtd{padding:.12em .2em}
math .stack>mtr>mtd{padding:.07em 0}
math :is(.aligned,.alignedat)>mtr>mtd{padding:.15em 0}
math .aligned>mtr>.r:not(:first-child){padding-left:1em}
`
