/** What a codec aims at: a PRDN or a size, and a bound on every beat. No part of the API. */
package soomp.ecg.internal.targets;
