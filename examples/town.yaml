# A synthetic town of 60 three-sector sites, with users where its people live, under 3GPP's urban macro model.
name: town
layout: { kind: sites, file: town.csv }
users: { perStation: 20, file: town-demand.csv }
radio: { antennas: 4, propagation: uma, carrierGhz: 3.5, bandwidthMhz: 20 }
schemes: [coloring, dynamic, static, uncoordinated]
trials: { replicates: 20, drops: 5 }
