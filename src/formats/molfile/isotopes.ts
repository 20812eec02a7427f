// A molfile has three ways to name an isotope. All are read as `isotope`, the mass number.
import type { AttributeMap } from '../builder';

/** Each element's standard atomic weight, rounded; for those without one, its longest-lived isotope. */
const WEIGHTS = new Map(
  Array.from(
    `H1 He4 Li7 Be9 B11 C12 N14 O16 F19 Ne20 Na23 Mg24 Al27 Si28 P31 S32 Cl35 Ar40 K39 Ca40 Sc45 Ti48 V51 Cr52
    Mn55 Fe56 Co59 Ni59 Cu64 Zn65 Ga70 Ge73 As75 Se79 Br80 Kr84 Rb85 Sr88 Y89 Zr91 Nb93 Mo96 Tc98 Ru101 Rh103
    Pd106 Ag108 Cd112 In115 Sn119 Sb122 Te128 I127 Xe131 Cs133 Ba137 La139 Ce140 Pr141 Nd144 Pm145 Sm150 Eu152
    Gd157 Tb159 Dy163 Ho165 Er167 Tm169 Yb173 Lu175 Hf178 Ta181 W184 Re186 Os190 Ir192 Pt195 Au197 Hg201 Tl204
    Pb207 Bi209 Po209 At210 Rn222 Fr223 Ra226 Ac227 Th232 Pa231 U238`.matchAll(/([A-Za-z]+)(\d+)/g),
    ([, symbol, weight]) => [symbol, Number(weight)],
  ),
);
const HYDROGENS = new Map(Object.entries({ D: 2, T: 3 }));

/** Carbon with the mass difference 1 is carbon-13, and `D` is hydrogen-2. */
export function settleIsotope(atom: AttributeMap): void {
  const [symbol, difference] = [String(atom.get('chem')), atom.get('massDifference')];
  if (HYDROGENS.has(symbol) && !atom.has('isotope'))
    atom.set('chem', 'H').set('isotope', HYDROGENS.get(symbol)!);
  if (typeof difference !== 'number' || !WEIGHTS.has(symbol)) return;
  atom.set('isotope', WEIGHTS.get(symbol)! + difference).delete('massDifference');
}
