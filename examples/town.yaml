# A synthetic town of 60 three-sector sites, with users where its people live, under 3GPP's urban macro model.
name: town
layout: { kind: sites, file: town.csv }
users: { perStation: 20, file: town-demand.csv }
radio: { antennas: 4, propagation: uma, carrierGhz: 3.5, bandwidthMhz: 20, scheduler: adaptive }
schemes: [balanced, user-centric, uncoordinated]
trials: { replicates: 10, drops: 1 }
