/**
 * Everyday words that mark a name as a common one. Words that are also well-known genera or epithets, such as
 * "lynx", "gorilla" and "alba", are not here.
 */

/** Words that are the whole name of a species. */
const SPECIES =
  `aardvark aardwolf bilby blackbird blackcap brolga budgerigar buffalo bullfinch bushbuck capybara
  chaffinch cheetah chimpanzee cockatiel coyote dingo dunlin dunnock echidna eland elephant elk emu gadwall galah
  giraffe goldcrest impala jackdaw jaguar killdeer koala leopard lion mallard malleefowl moose numbat ocelot osprey
  ostrich quokka raccoon sanderling silvereye skylark tiger warthog waterbuck whimbrel wildebeest wolverine
  yellowhammer`;

/** Words for kinds of living thing. Alone, they do not name a species. */
const KINDS =
  `albatross alder ant antelope ash babbler badger bandicoot bass bat bear bee beech beetle birch bird box
  bug bulbul bunting bush butterfly buzzard cat cedar cherry clover cockatoo cod cormorant crab crane crow cuckoo daisy
  deer dog dolphin dove dragon dragonfly duck eagle eel egret elm falcon fern finch fir fish fly flycatcher fox frog
  gazelle glider goat goose grass grebe grouse gull gum hare hawk heath heron honeyeater hornbill hummingbird ironbark
  jackal jay kangaroo kingfisher kite lark lichen lily lizard lorikeet magpie mahogany mallee maple mongoose monkey moss
  moth mouse newt oak orchid otter owl palm parakeet parrot penguin petrel pig pigeon pine plant plover possum quail
  quoll rabbit rail rat raven ray robin rush salamander salmon sandpiper seal sedge shark shrew shrike shrub skink snail
  snake sparrow spider spruce squirrel starling stork sunbird swallow swan swift tanager teal tern thornbill thrush tit
  toad tortoise tree trout turtle vine virus vole vulture wallaby warbler wasp wattle weasel weaver whale willow wolf
  wombat woodpecker worm wren`;

const DESCRIPTIONS =
  `african alpine american arctic asian atlantic australian banded barn black blue broad brown
  californian canada chinese coast coastal common crested dark desert domestic dusky dwarf eastern eurasian european
  feral field forest giant golden gray great greater green grey ground house indian japanese large least lesser little
  long marsh meadow mountain narrow native new northern orange pacific pale pied pink plain plains purple pygmy rainbow
  red river rock rufous sand scarlet scrub sea short silver small snow southern spotted striped sugar superb swamp
  tasmanian tawny water western white wild wood yellow`;

/** Spanish, Portuguese, French and German. */
const ABROAD =
  `de del da do du des à águila amarelo amarillo azul blanc blanca blanco bleu branca branco chico común
  comum commun garça garza gato gavião grand gris grise lobo loro macaco mono negra negro noir noire onça
  oso pato pequeno pequeño petit petite pardo preta preto real roja rojo rouge roux sapo tortuga venado verde vermelho
  vert verte zorro echte echter gemeine gemeiner gemeines gewöhnliche gewöhnlicher gewöhnliches große großer großes
  kleine kleiner kleines rote roter schwarze schwarzer weiße weißer`;

/** As in "Rose of Sharon" and "Jack in the pulpit". */
const LINKS = "of the and in on";

const WHOLE_NAMES = new Set(SPECIES.split(/\s+/));
const LIVING_THINGS = new Set([SPECIES, KINDS].join(" ").split(/\s+/));
const WORDS = new Set([SPECIES, KINDS, DESCRIPTIONS, ABROAD].join(" ").split(/\s+/));

/** Whether a word, or a part of a hyphenated one, is an everyday word. */
export function isCommonWord(word: string): boolean {
  return word.toLowerCase().split("-").some((part) => WORDS.has(part));
}

/** Whether a word joins the parts of a common name. */
export function isLink(word: string): boolean {
  return LINKS.split(" ").includes(word);
}

/** Whether one word is known as the common name of a species. */
export function isCommonSpecies(word: string): boolean {
  return WHOLE_NAMES.has(word.toLowerCase());
}

/** Whether one word is the common name of a species, or of a kind of living thing. */
export function isKindOfLife(word: string): boolean {
  return LIVING_THINGS.has(word.toLowerCase());
}
