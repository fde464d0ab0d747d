/** How the priors of the method best are trained. No part of the API. */
package soomp.cli.internal.training;
