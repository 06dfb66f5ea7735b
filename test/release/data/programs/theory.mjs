import { ergodicRate, linkCoverage, poissonCoverage } from "chromacell";

const radio = { antennas: 3, usersPerSlot: 1, exponent: 4 };
const link = { ...radio, serving: 80, interferers: [150, 220, 300], snrDb: 80 };
console.log(linkCoverage(link, [1, 2, 4]), ergodicRate(link));
console.log(poissonCoverage({ ...radio, antennas: 1, paired: false }, [1])); // 0.560
