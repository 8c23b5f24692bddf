/** The users of a sector who count towards its capacity: those with any rate, up to a share of all whom it is best for. */
export function countedUsers(rates: Float64Array, users: Float64Array, coverageTarget: number): number {
  return Math.min(coveredUsers(rates, users), coverageTarget * users.reduce((total, each) => total + each, 0));
}

/** `users` are how many each drawn user stands for. */
export function coveredUsers(rates: Float64Array, users: Float64Array): number {
  return users.reduce((total, each, user) => (rates[user] > 0 ? total + each : total), 0);
}

/** The harmonic mean of the rates of so many of the fastest users, as on the radio model's grid. It is 0 for none. */
export function capacityOfFastest(rates: Float64Array, users: Float64Array, counted: number): number {
  const fastestFirst = Uint32Array.from(rates.keys()).sort((first, second) => rates[second] - rates[first]);
  let [taken, seconds] = [0, 0];
  for (const user of fastestFirst) {
    if (taken >= counted || rates[user] === 0) break;
    const some = Math.min(users[user], counted - taken);
    taken += some;
    seconds += some / rates[user];
  }
  return seconds && taken / seconds;
}
