import { checkCampaign, InputError } from "chromacell";

try {
  await checkCampaign({ name: "crowded", radio: { usersPerSlot: 2 } });
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.log(error.message); // ... needs 2K ≤ N ...
}
