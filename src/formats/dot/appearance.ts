import { namesIn } from '../conventions';

/** Labels, links, tooltips, `dir` and `weight` are not listed: they are content. */
export const APPEARANCE = namesIn(`
  *.html _background _*draw_ _draw_ area arrowhead arrowsize arrowtail bb beautify bgcolor center charset clusterrank
  color colorscheme compound concentrate constraint Damping decorate defaultdist dim dimen diredgeconstraints
  distortion dpi epsilon esep fillcolor fixedsize font* forcelabels gradientangle group head_lp headclip headport
  height imagepath imagepos imagescale inputscale K label_scheme labelangle labeldistance labelfloat labelfont*
  labeljust labelloc landscape layout len levels levelsgap lhead lheight linelength lp ltail lwidth margin maxiter
  mclimit mindist minlen mode model newrank nodesep nojustify normalize notranslate nslimit nslimit1 oneblock
  ordering orientation outputorder overlap overlap_* pack packmode pad page pagedir pencolor penwidth peripheries
  pin pos quadtree quantum rank rankdir ranksep ratio rects regular remincross repulsiveforce resolution root
  rotate rotation samehead sametail samplepoints scale searchsize sep shape showboxes sides size skew smoothing
  sortv splines start style stylesheet tail_lp tailclip tailport TBbalance truecolor vertices viewport
  voro_margin width xdotversion xlp z
`);
