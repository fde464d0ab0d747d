/** How the priors of the method best are trained. */
package soomp.ecg.internal.training;
