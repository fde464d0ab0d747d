/**
 * Signals to work on: public recordings by name in {@link soomp.datasets.Datasets}, and made-up
 * ones in {@link soomp.datasets.Synthetic}.
 */
package soomp.datasets;
