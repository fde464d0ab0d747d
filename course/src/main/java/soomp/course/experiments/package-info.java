/**
 * The measurements behind the tables of the paper and of the manual, and the training of priors.
 */
package soomp.course.experiments;
