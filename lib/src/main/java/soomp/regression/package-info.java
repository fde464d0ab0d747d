/** The lasso and the elastic net on a table with named columns. */
package soomp.regression;
