export type Axis = "lat" | "lon" | "x" | "y";

const PLAIN_LETTERS: Record<string, string> = { ł: "l", ø: "o", æ: "ae", ß: "ss", đ: "d", ı: "i" };

/** The words of a name, in lower case and without accents. */
export function wordsOf(name: string): string[] {
  const spaced = name
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .replace(/\b(site|gps|geo|cell|tower|dec)(lat|latitude|long?|longitude|lng)\b/gi, "$1 $2")
    .replace(/\b(lat|latitude|long?|longitude|lng)(dd?|m|deg|dec|min|sec|dir|wgs(?:84)?)\b/gi, "$1 $2");
  const folded = spaced.toLowerCase().normalize("NFKD").replace(/\p{M}/gu, "");
  return folded.replace(/[łøæßđı]/g, (letter) => PLAIN_LETTERS[letter]).match(/\p{L}+|\d+/gu) ?? [];
}

/** A name's words run together, so that "Cell ID", "cell_id" and "cellId" all give "cellid". */
export const joinedWords = (name: string): string => wordsOf(name).join("");

/** The columns whose joined words match a pattern. A name with no words matches none. */
export function columnsLike(names: readonly string[], pattern: RegExp): number[] {
  const keys = names.map(joinedWords);
  return [...keys.keys()].filter((i) => keys[i] !== "" && pattern.test(keys[i]));
}

/** Makes a test of whether a word is in a list, which has spaces between its words. */
export function anyOf(list: string): (word: string) => boolean {
  const words = new Set(wordsOf(list));
  return (word) => words.has(word);
}

const AXES: Record<Axis, (word: string) => boolean> = {
  lat: anyOf(`lat latitude latitud latitudine latitute lattitude breite breitengrad breedte breedtegraad
    noorderbreedte szerokość szer šířka šírka širina leveysaste breddgrad breddegrad szélesség enlem широта πλάτος
    纬度 緯度 위도`),
  lon: anyOf(`lon long lng longitude longitud longitudine longitute longtitude länge laenge
    längengrad laengengrad lengte lengtegraad oosterlengte długość dług délka dĺžka dužina pituusaste längdgrad
    længdegrad lengdegrad hosszúság boylam долгота довгота μήκος 经度 経度 經度 경도`),
  x: anyOf("x xcoord coordx utmx posx xpos easting eastings east rechtswert ostwert este oost"),
  y: anyOf("y ycoord coordy utmy posy ypos northing northings north hochwert nordwert norte noord"),
};

const isJoinedOrder = {
  "lat,lon": anyOf("latlon latlng latlong"),
  "lon,lat": anyOf("lonlat lnglat longlat xy"),
};

const isPositionWord =
  anyOf(`coordinates coordinate coords coord coordonnées coordenadas koordinaten coördinaten
  współrzędne координаты position posición posizione location localisation ubicación geolocation geometry geom
  géométrie wkt geojson geo geopoint point shape gps`);

/** Words that leave a name's meaning as it is. */
const isFiller =
  anyOf(`dd dms dm deg degree degrees degrés grad grados gradi dec decimal decimals décimal dezimal wgs
  84 etrs 89 nad 83 gda 94 2020 epsg 4326 gps geo geogr geografische geographische geograficzna zeměpisná site station
  coord coordinate coordonnée coordenada koordinate pos position point utm in m metres meters km ft feet x y n e s w`);

function axesIn(words: readonly string[]): Axis[] {
  const axes = words.flatMap((word) =>
    (["lat", "lon", "x", "y"] as const).filter((axis) => AXES[axis](word)),
  );
  const angles = axes.filter((axis) => axis === "lat" || axis === "lon");
  return [...new Set(angles.length > 0 ? angles : axes)];
}

/** The one axis that a name stands for. */
export function axisOfName(name: string): Axis | undefined {
  const axes = axesIn(wordsOf(name));
  return axes.length === 1 ? axes[0] : undefined;
}

/** Whether a name says its axis and little else, as "Latitude (WGS84)" does and "long name" does not. */
export function isBareName(name: string): boolean {
  return wordsOf(name).every((word) => isFiller(word) || axesIn([word]).length > 0);
}

/** The order that a name such as "lat, lon" gives to a pair. */
export function orderOfName(name: string): "lat,lon" | "lon,lat" | undefined {
  const words = wordsOf(name);
  const [first, second] = axesIn(words);
  if (second !== undefined) return first === "lat" || first === "y" ? "lat,lon" : "lon,lat";
  // Opendatasoft portals write geo_point_2d with the latitude first.
  if (words.some(isJoinedOrder["lat,lon"]) || words.join("") === "geopoint2d") return "lat,lon";
  return words.some(isJoinedOrder["lon,lat"]) ? "lon,lat" : undefined;
}

export function isPositionName(name: string): boolean {
  return orderOfName(name) !== undefined || (!axisOfName(name) && wordsOf(name).some(isPositionWord));
}

/** Whether the names include both of latitude and longitude, or of x and y. */
export function namesBothAxes(names: readonly string[]): boolean {
  const axes = new Set(names.map(axisOfName));
  return (axes.has("lat") && axes.has("lon")) || (axes.has("x") && axes.has("y"));
}
