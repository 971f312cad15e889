//! The English and French words of headings, in groups that mean the same. Each is in the singular
//! and has no accents. Within a group, an earlier word makes the better heading.

/// Words parted by spaces.
pub(crate) type Group = &'static str;

/// Stands for the name of any unit of time.
pub(crate) const ANY_UNIT: &str = "minute";

pub(crate) const OPERATION: Group = "operation task tache activity activite op oper opr process";
pub(crate) const STEP: Group = "step etape sequence seq phase rang stage";
pub(crate) const POSITION: Group = "no index idx position pos order ordre";
pub(crate) const MACHINE: Group = "machine mach center centre ctr workstation poste \
    resource ressource equipment equipement station wc";
pub(crate) const PRODUCT: Group = "job part product produit item article sku";
pub(crate) const ROUTING: Group = "bom routing route gamme nomenclature bill recipe recette";
pub(crate) const ORDER: Group = "order ordre commande wo mo of";
pub(crate) const MATERIAL: Group = "material";
pub(crate) const NAME: Group = "name nom description desc designation libelle title label";
pub(crate) const CODE: Group = "id no code ref reference key index idx";
pub(crate) const KIND: Group = "type group groupe grp class classe";

pub(crate) const TIME: Group = "duration duree run cycle time temps tps dur minute";
pub(crate) const SETUP: Group = "setup reglage preparation prepa changeover changement";
pub(crate) const MOVE: Group = "move transfer transfert transport transit travel deplacement";
pub(crate) const WAIT: Group = "wait waiting attente queue";
pub(crate) const LAG: Group = "lag delay delai decalage retard";
pub(crate) const MOST: Group = "max maximum maximal maximale maxi longest limit limite";
pub(crate) const LEAST: Group = "minimum minimal minimale mini";
pub(crate) const UNIT: Group = "unit unite uom measure meas mesure";

pub(crate) const QUANTITY: Group = "quantity qty quantite qte";
pub(crate) const COUNT: Group = "count many combien size taille";
pub(super) const BASE: Group = "base basis";
pub(crate) const PIECE: Group = "piece pc pce unit unite unitaire each ea part item";
pub(crate) const LOT: Group = "lot batch serie";
pub(crate) const COPY: Group = "copy copies exemplaire parallel parallele";
pub(crate) const PERIOD: Group = "period periode";
pub(crate) const REPEAT: Group = "repeat repetition";

pub(crate) const PERSON: Group = "operator operateur operatrice worker ouvrier employee person \
    personne technician technicien";
pub(crate) const OTHER: Group = "alternative alternate alt alternatif other autre backup substitute \
    remplacement secours substitution eligible possible option capable compatible compatibility";
pub(crate) const NEED: Group = "need besoin require requirement additional extra secondary \
    secondaire supplementaire auxiliary auxiliaire";
pub(crate) const FAMILY: Group = "family famille";
pub(crate) const BLOCKING: Group = "blocking block bloquant bloquante blocage";

pub(crate) const PREVIOUS: Group = "predecessor predecesseur pred previous prev preceding precedent \
    precedente prior antecedent blocked depend dependency dependance prerequisite";
pub(crate) const NEXT: Group = "successor successeur succ next following suivant suivante";
pub(crate) const FROM: Group = "from source depuis before avant origine";
pub(crate) const TO: Group = "to target vers after apres destination cible";
pub(crate) const LINK: Group =
    "link lien liaison relation relationship dependency dependance precedence";
pub(crate) const OUTLINE: Group = "outline wbs edt hierarchique";
pub(crate) const LEVEL: Group = "level niveau";

/// Words that change nothing.
pub(crate) const NEUTRAL: Group = "per each chaque ids tmpl template variant attendu attendue make produire prod standard std manual default planned prevu prevue \
    expected estimated est nominal average avg mean work processing production manufacturing \
    fabrication usinage operatoire charge travail primary main principal required requis requise \
    assigned ordered immediate display allowed how is by on fois de du des d la le l the in en s";

/// Words for what Rondo has no column for, so that `Due time` is no duration.
pub(crate) const FOREIGN: Group = "start begin debut end finish fin completion due date \
    deadline echeance release arrival lead cost cout rate taux price prix actual real reel remaining \
    mode seed bound available availability disponible capacity capacite idle down slack priority priorite \
    weight poids length width height status component raw scrap efficiency shift calendar demand demande";

pub(crate) const STOCK: Group = "stock inventory inventaire";
pub(crate) const TOTAL: Group = "total totale";

#[rustfmt::skip]
pub(crate) const ALL: [Group; 43] = [
    OPERATION, STEP, POSITION, MACHINE, PRODUCT, ROUTING, ORDER, MATERIAL, NAME, CODE, KIND, TIME,
    SETUP, MOVE, WAIT, LAG, MOST, LEAST, UNIT, QUANTITY, COUNT, BASE, PIECE, LOT, PERIOD, REPEAT, PERSON, OTHER, NEED,
    FAMILY, BLOCKING, PREVIOUS, NEXT, FROM, TO, LINK, OUTLINE, LEVEL, NEUTRAL, FOREIGN, STOCK, TOTAL,
    COPY,
];
